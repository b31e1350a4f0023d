/** @import { Exhibit } from './source.js' */
/** @import { Layer, ViewName } from './types.js' */
import * as THREE from 'three';
import { Cameras } from './cameras.js';
import { Coloring } from './coloring.js';
import { css, element, find, input, press, report } from './dom.js';
import { drawGuides } from './guides.js';
import { Inspector } from './inspector.js';
import { Model } from './model.js';
import { Panel } from './panel.js';
import { Playback } from './playback.js';
import { Stage } from './stage.js';

/** @type {Layer[]} */
const LAYERS = ['SCENE', 'SCANNERS', 'RAYS', 'LEGEND'];

/** @type {ViewName[]} */
const VIEWS = ['oblique', 'top', 'front', 'side'];

/** A press that moves further, in pixels, is a drag. */
const CLICK_SLACK = 4;

const ORBIT_HINT = 'Drag to turn, right-drag to slide, scroll to zoom. Click a point to read it; double-click to turn round it.';
const FLY_HINT = 'Drag to look. W, A, S and D fly, E and Q rise and sink, and Shift is faster.';

/** Joins the page's controls to what is drawn. */
export class Viewer {
  #canvas = find('canvas', HTMLCanvasElement);
  #redraw = () => {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  };

  #stage = new Stage(this.#canvas);
  #cameras = new Cameras(this.#canvas, this.#redraw);
  #coloring = new Coloring(this.#redraw);
  #playback = new Playback(this.#redraw);
  #inspector = new Inspector();
  #panel = new Panel();
  #frame = 0;
  #sizeChosen = false;

  /** @type {Model | undefined} */
  #model;

  constructor() {
    new ResizeObserver(() => this.#stage.fits(this.#cameras.size()) || this.#redraw()).observe(this.#canvas);
    this.#canvas.addEventListener('webglcontextrestored', this.#redraw);
    element('fold').addEventListener('click', () => element('tools').toggleAttribute('hidden'));
    input('point-size').addEventListener('input', () => {
      this.#sizeChosen = true;
      this.#redraw();
    });
    for (const id of [...LAYERS.map((layer) => `layer-${layer}`), 'shading']) {
      input(id).addEventListener('change', () => {
        this.#coloring.drawLegend();
        this.#redraw();
      });
    }
    this.#listenToButtons();
    this.#listenToClicks();
    this.#setFlying(false);
  }

  #listenToButtons() {
    for (const view of VIEWS) {
      element(`view-${view}`).addEventListener('click', () => {
        this.#setFlying(false);
        this.#cameras.look(view);
      });
    }
    element('orbit').addEventListener('click', () => this.#setFlying(false));
    element('fly').addEventListener('click', () => this.#setFlying(true));
    element('measure').addEventListener('click', () => {
      this.#inspector.measuring = !this.#inspector.measuring;
      this.#inspector.clear();
      press('measure', this.#inspector.measuring);
      this.#canvas.style.cursor = this.#inspector.measuring ? 'crosshair' : '';
      this.#redraw();
    });
  }

  #listenToClicks() {
    const pressed = new THREE.Vector2();
    this.#canvas.addEventListener('pointerdown', ({ offsetX, offsetY }) => pressed.set(offsetX, offsetY));
    this.#canvas.addEventListener('click', ({ offsetX, offsetY, detail }) => {
      if (this.#model && Math.hypot(offsetX - pressed.x, offsetY - pressed.y) <= CLICK_SLACK) {
        const { exhibit } = this.#model;
        const number = this.#stage.pick(this.#model, this.#cameras, offsetX, offsetY);
        if (detail === 2 && number >= 0 && !this.#inspector.measuring) {
          this.#cameras.centreOn(new THREE.Vector3().fromArray(exhibit.positions, 3 * number));
        }
        this.#inspector.mark(exhibit, number).catch(report);
        this.#redraw();
      }
    });
  }

  /** @param {boolean} flying */
  #setFlying(flying) {
    this.#cameras.setFlying(flying);
    press('fly', flying);
    press('orbit', !flying);
    element('hint').textContent = flying ? FLY_HINT : ORBIT_HINT;
    this.#redraw();
  }

  /**
   * Resolves once it is on the screen.
   * @param {Exhibit} exhibit
   */
  async show(exhibit) {
    const { choices, notes, emptiness, pointSize } = exhibit.state;
    const model = new Model(exhibit, this.#stage.uniforms);
    await Promise.all([this.#coloring.take(model), this.#playback.take(model)]);
    this.#panel.take(exhibit.state);
    this.#inspector.clear();
    this.#sizeChosen ||= choices.pointSize !== undefined;
    if (choices.pointSize !== undefined || !this.#sizeChosen) {
      input('point-size').valueAsNumber = choices.pointSize ?? Math.max(1.5, (pointSize * this.#cameras.size().height) / 1000);
    }
    LAYERS.forEach((layer) => (input(`layer-${layer}`).checked = choices.layers[layer] ?? input(`layer-${layer}`).checked));
    this.#coloring.drawLegend();
    document.title = choices.title || 'Scanwright';
    element('title').textContent = choices.title;
    element('notes').textContent = notes.join('; ');
    element('message').textContent = emptiness;
    element('of-points').hidden = exhibit.size === 0;
    element('stage').style.cssText = `--paper: ${css(choices.background)}; --ink: ${css(choices.ink)}`;

    const before = this.#model;
    this.#model = model;
    this.#cameras.follow(exhibit, model.bounds, !before || before.bounds.isEmpty() || this.#panel.placing);
    this.#panel.placing = false;
    this.#setFlying(element('fly').ariaPressed === 'true' && !this.#cameras.isFlat());
    this.#draw();
    // Only now, so that the shaders which both use are not compiled again.
    before?.dispose();
    this.#stage.finish();
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#model) {
      const isShown = (/** @type {Layer} */ layer) => input(`layer-${layer}`).checked;
      this.#model.showLayers(isShown);
      this.#model.points.uniforms.size.value = input('point-size').valueAsNumber;
      this.#stage.draw(this.#model, this.#cameras, input('shading').checked);
      document.querySelectorAll('.guide').forEach((guide) => guide.toggleAttribute('hidden', !isShown('LEGEND')));
      drawGuides(this.#cameras, this.#model.exhibit.state.axisColors);
      this.#inspector.draw(this.#cameras);
    }
  }
}
