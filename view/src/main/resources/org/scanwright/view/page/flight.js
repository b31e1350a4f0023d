import * as THREE from 'three';

/** Right, up and forward for each key, by its place on the keyboard. */
const KEYS = new Map([
  ['KeyW', [0, 0, 1]], ['KeyS', [0, 0, -1]], ['KeyA', [-1, 0, 0]], ['KeyD', [1, 0, 0]], ['KeyE', [0, 1, 0]], ['KeyQ', [0, -1, 0]],
  ['ArrowUp', [0, 0, 1]], ['ArrowDown', [0, 0, -1]], ['ArrowLeft', [-1, 0, 0]], ['ArrowRight', [1, 0, 0]],
]);

const TURN_PER_PIXEL = 0.003;
const STEEPEST = Math.PI / 2 - 0.01;

/** Flies a camera with the horizon kept level. The fly controls of three.js roll, and take y for up. */
export class Flight {
  enabled = false;

  /** @type {Set<string>} */
  #held = new Set();
  #fast = false;
  #moving = false;
  #camera;
  #target;
  #onMove;

  /**
   * @param {THREE.Camera} camera
   * @param {THREE.Vector3} target It stays in front of the camera, and its distance sets the speed.
   * @param {HTMLElement} canvas
   * @param {() => void} onMove
   */
  constructor(camera, target, canvas, onMove) {
    this.#camera = camera;
    this.#target = target;
    this.#onMove = onMove;
    addEventListener('keydown', (event) => this.#press(event));
    addEventListener('keyup', (event) => {
      this.#held.delete(event.code);
      this.#fast = event.shiftKey;
    });
    addEventListener('blur', () => this.#held.clear());
    canvas.addEventListener('pointermove', (event) => {
      if (this.enabled && event.buttons) {
        this.#turn(event.movementX, event.movementY);
      }
    });
    canvas.addEventListener('wheel', (event) => {
      if (this.enabled) {
        event.preventDefault();
        this.#move([0, 0, -Math.sign(event.deltaY)], 0.15);
      }
    });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    this.#fast = event.shiftKey;
    if (this.enabled && KEYS.has(event.code) && !typing && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      this.#held.add(event.code);
      if (!this.#moving) {
        this.#go(performance.now() - 30);
      }
    }
  }

  /** @param {number} since In milliseconds. */
  #go(since) {
    const now = performance.now();
    this.#moving = this.#held.size > 0;
    this.#held.forEach((key) => this.#move(KEYS.get(key) ?? [], Math.min(0.2, (now - since) / 1000)));
    if (this.#moving) {
      requestAnimationFrame(() => this.#go(now));
    }
  }

  /**
   * @param {number[]} way
   * @param {number} seconds
   */
  #move([right, up, forward], seconds) {
    const speed = this.#camera.position.distanceTo(this.#target) * (this.#fast ? 1.2 : 0.3);
    const step = new THREE.Vector3(right, 0, -forward).applyQuaternion(this.#camera.quaternion);
    step.z += up;
    this.#camera.position.addScaledVector(step, speed * seconds);
    this.#target.addScaledVector(step, speed * seconds);
    this.#onMove();
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  #turn(right, down) {
    const sight = this.#target.clone().sub(this.#camera.position);
    const azimuth = Math.atan2(sight.y, sight.x) - right * TURN_PER_PIXEL;
    const tilt = Math.atan2(sight.z, Math.hypot(sight.x, sight.y)) - down * TURN_PER_PIXEL;
    this.#target
      .set(Math.cos(azimuth), Math.sin(azimuth), Math.tan(THREE.MathUtils.clamp(tilt, -STEEPEST, STEEPEST)))
      .setLength(sight.length())
      .add(this.#camera.position);
    this.#camera.lookAt(this.#target);
    this.#onMove();
  }
}
