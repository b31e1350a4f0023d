/** @import { Cameras } from './cameras.js' */
/** @import { State } from './types.js' */
import * as THREE from 'three';
import { css, element, find, setAttributes } from './dom.js';
import { roundDown } from './numbers.js';

const LONGEST_BAR = 180;
const AXIS = 30;

/**
 * Draws the scale bar and the axes.
 * @param {Cameras} cameras
 * @param {State} state
 */
export function drawGuides(cameras, { axisColors, lengthUnit }) {
  const metres = roundDown(LONGEST_BAR * cameras.pixelAtTarget());
  element('scale-bar').style.width = `${metres / cameras.pixelAtTarget()}px`;
  element('scale-text').textContent = `${metres} ${lengthUnit}${cameras.isFlat() ? '' : ' at the centre'}`;

  const parts = find('axes', SVGSVGElement).children;
  const unturn = cameras.camera.quaternion.clone().invert();
  axisColors.forEach((color, axis) => {
    const { x, y } = new THREE.Vector3().setComponent(axis, 1).applyQuaternion(unturn);
    const length = Math.hypot(x, y);
    const letter = AXIS + 10 / Math.max(length, 0.1);
    setAttributes(parts[axis], { x2: AXIS * x, y2: -AXIS * y, stroke: css(color) });
    setAttributes(parts[3 + axis], { x: letter * x, y: -letter * y, fill: length > 0.1 ? css(color) : 'none' });
  });
}
