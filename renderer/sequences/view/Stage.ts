import {
  Box3,
  DirectionalLight,
  GridHelper,
  Group,
  HemisphereLight,
  MathUtils,
  MOUSE,
  PerspectiveCamera,
  Scene,
  Spherical,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Triple } from '../../../shared/bridge/sequenceBridge.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { Camera, Look, UpAxis } from '../look.ts';
import { Figure, type Shape } from './Figure.ts';

/** Where the camera is, and the point about which it turns. */
export interface Viewpoint {
  position: Vector3;
  target: Vector3;
}

const FIELD_OF_VIEW = 30;
/** A fitted figure takes this share of its pane. */
const FILL = 0.88;
const FIRST_DIRECTION = new Vector3(0.3, 0.22, 1);

function centroidOf(positions: Float32Array): Vector3 {
  const [sum, point] = [new Vector3(), new Vector3()];
  for (let at = 0; at < positions.length; at += 3) sum.add(point.fromArray(positions, at));
  return sum.divideScalar(positions.length / 3 || 1);
}

/** Figures side by side, each in a pane of one canvas, all seen by one camera. It draws only when asked. */
export class Stage implements Camera {
  readonly #renderer: WebGLRenderer;
  readonly #camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly #controls: OrbitControls;
  readonly #scene = new Scene();
  /** Turns the file's axes upright, and scales the figure to about 1, whatever its unit. */
  readonly #world = new Group();
  readonly #floor = new GridHelper(2, 16, '#3a3e4a', '#24272f');
  readonly #figures: Figure[] = [];
  #shapes: (Shape | null)[] = [];
  #width = 1;
  #height = 1;
  #drawing = 0;

  /** Throws if there is no WebGL. */
  constructor(canvas: HTMLCanvasElement, onMove: () => void) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true });
    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, { zoomToCursor: true, minDistance: 0.01, maxDistance: 200 });
    // As on the 2D canvas, the middle button pans.
    this.#controls.mouseButtons.MIDDLE = MOUSE.PAN;
    this.#controls.addEventListener('change', onMove);
    this.#camera.position.copy(FIRST_DIRECTION);

    // The key light goes round with the camera, so no side is ever in the dark.
    const key = new DirectionalLight('#fff8ee', 2);
    key.position.set(-0.5, 0.7, 1);
    this.#camera.add(key, key.target);
    this.#scene.add(this.#camera, new HemisphereLight('#f2f6ff', '#77707c', 1.3), this.#world, this.#floor);
  }

  get viewpoint(): Viewpoint {
    return { position: this.#camera.position.clone(), target: this.#controls.target.clone() };
  }

  set viewpoint({ position, target }: Viewpoint) {
    this.#camera.position.copy(position);
    this.#controls.target.copy(target);
    this.#controls.update();
  }

  get #model(): Group {
    return this.#figures[0] ?? this.#world;
  }

  get #paneWidth(): number {
    return this.#width / Math.max(1, this.#shapes.length);
  }

  resize(width: number, height: number, pixelRatio: number): void {
    if (width === this.#width && height === this.#height && pixelRatio === this.#renderer.getPixelRatio()) return;
    this.#width = width;
    this.#height = height;
    this.#renderer.setDrawingBufferSize(width, height, pixelRatio);
    // That has wiped the canvas.
    this.#draw();
  }

  /** Stands the cloud on the floor. */
  place(cloud: Float32Array, up: UpAxis): void {
    const box = new Box3().setFromArray(cloud);
    this.#world.rotation.x = up === 'z' ? -Math.PI / 2 : 0;
    this.#world.scale.setScalar(1 / (box.getSize(new Vector3()).length() || 1));
    this.#world.updateMatrixWorld();
    box.applyMatrix4(this.#world.matrixWorld);
    box.getCenter(this.#floor.position).setY(box.min.y);
  }

  /** A null leaves its pane empty. However often it is called, it draws once for each frame of the screen. */
  show(shapes: (Shape | null)[], { wireframe, follow }: Pick<Look, 'wireframe' | 'follow'>): void {
    this.#shapes = shapes;
    this.#drawing ||= requestAnimationFrame(() => {
      this.#drawing = 0;
      this.#draw();
    });
    for (const [pane, shape] of shapes.entries()) {
      this.#figures[pane] ??= new Figure();
      const figure = this.#figures[pane];
      this.#world.add(figure);
      if (!shape) continue;
      figure.show(shape, wireframe);
      figure.position.copy(follow ? centroidOf(shape.positions).negate() : new Vector3());
    }
    this.#world.updateMatrixWorld();
  }

  #draw(): void {
    const renderer = this.#renderer;
    this.#aim();
    renderer.setClearColor('#121317');
    renderer.setScissorTest(true);
    for (const [pane, shape] of this.#shapes.entries()) {
      for (const [index, figure] of this.#figures.entries()) figure.visible = index === pane && shape !== null;
      this.#floor.visible = shape !== null;
      const place = [pane * this.#paneWidth, 0, this.#paneWidth, this.#height] as const;
      renderer.setViewport(...place);
      renderer.setScissor(...place);
      renderer.render(this.#scene, this.#camera);
    }
  }

  /** Fills the panes with the frame on show, or with a cloud, without turning. */
  fit(cloud?: Float32Array): void {
    const positions = cloud ?? this.#shapes[0]?.positions;
    if (!positions?.length) return;
    this.#aim();
    const { matrixWorld } = cloud ? this.#world : this.#model;
    const target = new Box3().setFromArray(positions).applyMatrix4(matrixWorld).getCenter(new Vector3());
    const toView = this.#camera.quaternion.clone().invert();
    const slope = FILL * Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
    const point = new Vector3();
    let distance = this.#controls.minDistance;
    for (let at = 0; at < positions.length; at += 3) {
      const { x, y, z } = point.fromArray(positions, at).applyMatrix4(matrixWorld).sub(target).applyQuaternion(toView);
      distance = Math.max(distance, z + Math.max(Math.abs(x) / this.#camera.aspect, Math.abs(y)) / slope);
    }
    this.viewpoint = { target, position: this.#offset.setLength(distance).add(target) };
  }

  /** What the left button does from the next press on. */
  leftButton(action: 'orbit' | 'pan'): void {
    this.#controls.mouseButtons.LEFT = action === 'pan' ? MOUSE.PAN : MOUSE.ROTATE;
  }

  zoom(factor: number): void {
    const { target } = this.#controls;
    this.viewpoint = { target, position: this.#offset.divideScalar(factor).add(target) };
  }

  /** In radians, to the right and upwards. */
  orbit(across: number, up: number): void {
    const { target } = this.#controls;
    const { radius, phi, theta } = new Spherical().setFromVector3(this.#offset);
    const turned = new Spherical(radius, MathUtils.clamp(phi - up, 0, Math.PI), theta + across).makeSafe();
    this.viewpoint = { target, position: new Vector3().setFromSpherical(turned).add(target) };
  }

  /** Where a point of the figure is in the first pane, in CSS pixels. Null if it is behind the camera. */
  project(point: Triple): Point | null {
    const { x, y, z } = this.#clip(point);
    return Math.abs(z) > 1 ? null : { x: ((1 + x) / 2) * this.#paneWidth, y: ((1 - y) / 2) * this.#height };
  }

  /** Moves a point by so many CSS pixels across the view, at its own depth. */
  slide(point: Triple, by: Point): Triple {
    const moved = this.#clip(point).add(new Vector3((2 * by.x) / this.#paneWidth, (-2 * by.y) / this.#height));
    return this.#model.worldToLocal(moved.unproject(this.#camera)).toArray();
  }

  dispose(): void {
    cancelAnimationFrame(this.#drawing);
    this.#controls.dispose();
    for (const figure of this.#figures) figure.release();
    this.#floor.dispose();
    this.#renderer.dispose();
    // A page may have only a few contexts, and an abandoned one would count until it is collected.
    if (!this.#renderer.getContext().isContextLost()) this.#renderer.forceContextLoss();
  }

  get #offset(): Vector3 {
    return this.#camera.position.clone().sub(this.#controls.target);
  }

  #clip(point: Triple): Vector3 {
    this.#aim();
    return this.#model.localToWorld(new Vector3(...point)).project(this.#camera);
  }

  #aim(): void {
    const camera = this.#camera;
    const distance = this.#offset.length();
    Object.assign(camera, { aspect: this.#paneWidth / this.#height, near: distance / 50, far: 20 * distance + 20 });
    camera.lookAt(this.#controls.target);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}
