/** @import { Cameras } from './cameras.js' */
/** @import { Model } from './model.js' */
import * as THREE from 'three';

/** Above this many points, smoothing the edges costs more than it gives. */
const MOST_POINTS_TO_SMOOTH = 200_000;

/** How far from a point a click may land, in pixels. */
const REACH = 10;

const vertexShader = `
  varying vec2 place;
  void main() {
    place = uv;
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }`;

// Eye-dome lighting, with the constants of Raster.java: a point is darker beside points that are nearer.
const fragmentShader = `
  #include <packing>
  uniform sampler2D colors;
  uniform sampler2D depths;
  uniform vec2 planes;
  uniform vec2 reach;
  uniform float pixel;
  uniform float strength;
  uniform bool flatView;
  varying vec2 place;
  float depthAt(vec2 at) {
    float stored = texture2D(depths, at).r;
    return -(flatView ? orthographicDepthToViewZ(stored, planes.x, planes.y) : perspectiveDepthToViewZ(stored, planes.x, planes.y));
  }
  float hiding(vec2 way, float depth) {
    vec2 at = place + way * reach;
    float slope = (depth - depthAt(at)) / (9.0 * pixel * (flatView ? 1.0 : depth));
    return clamp(slope, 0.0, 1.0) * (1.0 - texture2D(colors, at).a) / 4.0;
  }
  void main() {
    vec4 own = texture2D(colors, place);
    float hidden = 0.0;
    if (own.a < 1.0) {
      float depth = depthAt(place);
      hidden = hiding(vec2(1, 0), depth) + hiding(vec2(-1, 0), depth) + hiding(vec2(0, 1), depth) + hiding(vec2(0, -1), depth);
    }
    gl_FragColor = vec4(own.rgb * (1.0 - strength * hidden * (1.0 - own.a)), 1.0);
  }`;

/** Draws a model, and finds the point under the mouse. */
export class Stage {
  /** What every material of a model shares. The pixel is its width in metres, at a distance of 1 with perspective. */
  uniforms = { pixel: { value: 1 }, pixelRatio: { value: 1 }, picking: { value: false }, highest: { value: 0 } };

  #renderer;
  #image = new THREE.WebGLRenderTarget(1, 1, { depthTexture: new THREE.DepthTexture(1, 1) });
  #numbers = new THREE.WebGLRenderTarget(2 * REACH + 1, 2 * REACH + 1);

  #shading = {
    colors: { value: this.#image.texture },
    depths: { value: this.#image.depthTexture },
    planes: { value: [0, 1] },
    reach: { value: [0, 0] },
    pixel: this.uniforms.pixel,
    strength: { value: 0 },
    flatView: { value: false },
  };

  #screen = new THREE.Mesh(
    new THREE.PlaneGeometry(2, 2),
    new THREE.ShaderMaterial({ vertexShader, fragmentShader, uniforms: this.#shading, depthTest: false }),
  );

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    // Colours pass through as they are, so that the points match their legend.
    THREE.ColorManagement.enabled = false;
    this.#renderer = new THREE.WebGLRenderer({ canvas, depth: false, preserveDrawingBuffer: true });
    this.#renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    this.#screen.frustumCulled = false;
  }

  /**
   * @param {Model} model
   * @param {Cameras} cameras
   * @param {boolean} shaded
   */
  draw(model, cameras, shaded) {
    const camera = cameras.prepare(model.bounds);
    const { width, height } = cameras.size();
    this.#resize(width, height, model.exhibit.size <= MOST_POINTS_TO_SMOOTH ? 4 : 0);
    this.uniforms.pixel.value = cameras.pixel();
    this.uniforms.pixelRatio.value = devicePixelRatio;
    this.#shading.planes.value = [camera.near, camera.far];
    this.#shading.reach.value = [1.5 / width, 1.5 / height];
    this.#shading.strength.value = shaded ? 0.5 : 0;
    this.#shading.flatView.value = cameras.isFlat();
    this.#render(model.root, camera, this.#image, model.exhibit.state.choices.background);
    this.#render(this.#screen, camera, null, 0);
  }

  /**
   * @param {number} width
   * @param {number} height
   * @param {number} samples
   */
  #resize(width, height, samples) {
    if (!this.fits({ width, height })) {
      this.#renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    }
    this.#image.setSize(this.#renderer.domElement.width, this.#renderer.domElement.height);
    if (this.#image.samples !== samples) {
      this.#image.samples = samples;
      this.#image.dispose();
    }
  }

  /**
   * @param {THREE.Object3D} root
   * @param {THREE.Camera} camera
   * @param {THREE.WebGLRenderTarget | null} target
   * @param {number} background
   */
  #render(root, camera, target, background) {
    this.#renderer.setRenderTarget(target);
    this.#renderer.setClearColor(background, 1);
    this.#renderer.render(root, camera);
  }

  /**
   * True if the last picture has this size.
   * @param {{width: number, height: number}} wanted
   */
  fits({ width, height }) {
    const size = this.#renderer.getSize(new THREE.Vector2());
    return size.x === width && size.y === height && this.#renderer.getPixelRatio() === devicePixelRatio;
  }

  /** Returns once the graphics card has caught up. */
  finish() {
    const gl = this.#renderer.getContext();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }

  /**
   * The number of the visible point nearest to a place on the canvas, or -1.
   * @param {Model} model
   * @param {Cameras} cameras
   * @param {number} x
   * @param {number} y
   */
  pick(model, cameras, x, y) {
    const camera = cameras.prepare(model.bounds);
    const { width, height } = cameras.size();
    const side = this.#numbers.width;
    camera.setViewOffset(width, height, x - side / 2, y - side / 2, side, side);
    this.uniforms.pixelRatio.value = 1;
    this.uniforms.picking.value = true;
    model.overlay.visible = false;
    this.#render(model.root, camera, this.#numbers, 0);
    model.overlay.visible = true;
    this.uniforms.picking.value = false;
    camera.clearViewOffset();
    const pixels = new Uint8Array(4 * side * side);
    this.#renderer.readRenderTargetPixels(this.#numbers, 0, 0, side, side, pixels);
    this.#renderer.setRenderTarget(null);
    const found = Array.from(new Uint32Array(pixels.buffer), (pixel, at) => ({
      number: (pixel & 0xffffff) - 1,
      distance: Math.hypot((at % side) - REACH, Math.floor(at / side) - REACH),
    }));
    return found.filter(({ number }) => number >= 0).sort((a, b) => a.distance - b.distance)[0]?.number ?? -1;
  }
}
