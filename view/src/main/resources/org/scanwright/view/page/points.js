import * as THREE from 'three';

// A point is lifted toward the camera, or the surface that it lies on would cut into it. Its alpha of 0 tells the
// depth shading that it is a point; when picking, its colour is its number plus one.
const vertexShader = `
  attribute vec3 paint;
  attribute float moment;
  uniform float size;
  uniform float rimScale;
  uniform float alpha;
  uniform vec2 period;
  uniform float highest;
  uniform float pixel;
  uniform float pixelRatio;
  uniform bool picking;
  varying vec4 own;
  void main() {
    vec3 seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    float lift = (2.0 * size + 8.0) * pixel;
    seen = isOrthographic ? seen + vec3(0.0, 0.0, lift) : seen * (1.0 - lift);
    bool hidden = moment < period.x || moment > period.y || position.z > highest;
    gl_Position = hidden ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * vec4(seen, 1.0);
    gl_PointSize = size * pixelRatio * rimScale;
    int number = gl_VertexID + 1;
    own = picking ? vec4(number & 255, number >> 8 & 255, number >> 16, 0) / 255.0 : vec4(paint, alpha);
  }`;

const fragmentShader = `
  uniform float size;
  uniform float rimScale;
  uniform vec3 rimColor;
  uniform bool picking;
  varying vec4 own;
  void main() {
    float spoke = 2.0 * length(gl_PointCoord - 0.5);
    if (size > 2.5 && spoke > 1.0) discard;
    gl_FragColor = rimScale > 1.0 && spoke * rimScale > 1.0 && !picking ? vec4(rimColor, 1.0) : own;
  }`;

/** Round dots of a fixed size on the screen. */
export class Dots extends THREE.Points {
  /**
   * @param {Float32Array} positions
   * @param {Record<string, THREE.IUniform>} shared
   * @param {boolean} shaded
   */
  constructor(positions, shared, shaded) {
    const uniforms = {
      ...shared,
      size: { value: 2 },
      alpha: { value: shaded ? 0 : 1 },
      period: { value: [-1, 1] },
      rimScale: { value: 1 },
      rimColor: { value: new THREE.Color() },
    };
    const material = new THREE.ShaderMaterial({ vertexShader, fragmentShader, uniforms, blending: THREE.NoBlending });
    Object.assign(material.defaultAttributeValues, { moment: [0] });
    super(new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(positions, 3)), material);
    this.uniforms = uniforms;
    this.paint = new THREE.BufferAttribute(new Uint8Array(positions.length), 3, true);
    this.geometry.setAttribute('paint', this.paint);
    this.frustumCulled = false;
  }

  /** @param {(point: number) => number} colorOf */
  color(colorOf) {
    const bytes = this.paint.array;
    for (let point = 0; point < this.paint.count; point++) {
      const color = colorOf(point);
      bytes[3 * point] = color >> 16;
      bytes[3 * point + 1] = color >> 8;
      bytes[3 * point + 2] = color;
    }
    this.paint.needsUpdate = true;
  }

  /** @param {Float32Array} moments For each point, on the scale of the period. */
  setMoments(moments) {
    this.geometry.setAttribute('moment', new THREE.BufferAttribute(moments, 1));
  }
}
