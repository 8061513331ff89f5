// The 3D view. There is one, since a browser gives a page only a few WebGL contexts.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { spread } from "./points.js";

/** More voxels are drawn as points. */
export const MOST_CUBES = 500_000;
const GROUND = 0x10131a;
/** The turn about x that makes each choice of the up axis point up. */
export const UP = { z: -Math.PI / 2, y: 0, "−y": Math.PI };

/** @type {Scene | undefined} */
let only;

export class Scene {
  #renderer;
  #controls;
  #scene = new THREE.Scene();
  #model = new THREE.Group();
  #camera = new THREE.PerspectiveCamera(40);
  /** Coordinates are taken from here, since those of a survey do not fit a float. */
  #centre = [0, 0, 0];
  #pointSize = 2;
  #release = () => {};
  #pending = false;

  static get() {
    return (only ??= new Scene());
  }

  constructor() {
    THREE.ColorManagement.enabled = false;
    try {
      this.#renderer = new THREE.WebGLRenderer({ preserveDrawingBuffer: true });
    } catch (cause) {
      throw new Error("the 3D view needs WebGL 2, which this browser lacks", { cause });
    }
    this.#renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    this.#renderer.setClearColor(GROUND);
    this.canvas = this.#renderer.domElement;
    this.#controls = new OrbitControls(this.#camera, this.canvas);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener("change", () => this.#drawSoon());
    const sun = new THREE.DirectionalLight(0xffffff, 1.6);
    sun.position.set(1, 3, 2);
    this.#scene.add(this.#model, sun, new THREE.AmbientLight(0xffffff, 1.8));
    new ResizeObserver(() => this.#drawSoon()).observe(this.canvas);
  }

  /** @param {number} turn one of UP */
  set up(turn) {
    this.#model.rotation.x = turn;
    this.#drawSoon();
  }

  /** @param {number} pixels */
  set pointSize(pixels) {
    this.#pointSize = pixels;
    this.#drawSoon();
  }

  /**
   * Points the camera at the bulk of some points.
   *
   * @param {Float64Array[]} axes
   * @param {boolean} voxels
   */
  aim(axes, voxels) {
    const ranges = axes.map((axis) => spread(axis, voxels ? 0 : 0.02));
    this.#centre = ranges.map(([low, high]) => (low + high) / 2);
    const radius = Math.hypot(...ranges.map(([low, high]) => high - low + Number(voxels))) / 2 || 1;
    this.#camera.position.set(0.55, 0.55, 0.63).multiplyScalar(radius * (voxels ? 2.9 : 2.4));
    this.#camera.near = radius / 200;
    this.#camera.far = radius * 200;
    this.#controls.target.set(0, 0, 0);
    this.#controls.update();
  }

  /**
   * @param {Float64Array[]} axes
   * @param {Uint8Array} rgb
   * @param {boolean} voxels
   */
  show(axes, rgb, voxels) {
    const size = axes[0].length;
    const places = new Float32Array(3 * size);
    axes.forEach((axis, a) => axis.forEach((v, at) => (places[3 * at + a] = v - this.#centre[a])));
    const shape = voxels && size <= MOST_CUBES ? cubes(places, rgb) : points(places, rgb);
    shape.frustumCulled = false;
    this.#release();
    this.#release = () => {
      shape.geometry.dispose();
      shape.material.dispose();
      if (shape instanceof THREE.InstancedMesh) {
        shape.dispose();
      }
    };
    this.#model.clear().add(shape);
    this.#draw();
  }

  #drawSoon() {
    if (!this.#pending) {
      this.#pending = true;
      requestAnimationFrame(() => {
        this.#pending = false;
        this.#draw();
      });
    }
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) {
      return;
    }
    if (
      this.canvas.width !== Math.floor(width * devicePixelRatio) ||
      this.canvas.height !== Math.floor(height * devicePixelRatio)
    ) {
      this.#renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    }
    for (const shape of this.#model.children) {
      if (shape instanceof THREE.Points) {
        shape.material.size = this.#pointSize;
      }
    }
    this.#camera.aspect = width / height;
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#scene, this.#camera);
  }
}

/**
 * @param {Float32Array} places
 * @param {Uint8Array} rgb
 */
function points(places, rgb) {
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(places, 3))
    .setAttribute("color", new THREE.BufferAttribute(rgb, 3, true));
  const material = new THREE.PointsMaterial({ vertexColors: true, sizeAttenuation: false });
  return new THREE.Points(geometry, material);
}

/**
 * @param {Float32Array} places
 * @param {Uint8Array} rgb
 */
function cubes(places, rgb) {
  const size = places.length / 3;
  const mesh = new THREE.InstancedMesh(
    new THREE.BoxGeometry(),
    new THREE.MeshLambertMaterial(),
    size,
  );
  for (let at = 0; at < size; at++) {
    mesh.instanceMatrix.array.set(places.subarray(3 * at, 3 * at + 3), 16 * at + 12);
  }
  mesh.instanceColor = new THREE.InstancedBufferAttribute(rgb, 3, true);
  return mesh;
}
