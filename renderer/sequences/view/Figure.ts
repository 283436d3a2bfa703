import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  MeshPhongMaterial,
  SRGBColorSpace,
} from 'three';

/** One frame as it is to be drawn. */
export interface Shape {
  positions: Float32Array;
  triangles: Uint32Array;
  /** sRGB for each vertex. Without them it is plain clay. */
  colors: Uint8Array | null;
  /** Its colours are values to be read off a legend, so light must change them little. */
  measured?: boolean;
}

const CLAY = '#b9bfcc';
const LINEAR = Float32Array.from(
  { length: 256 },
  (_, level) => new Color().setRGB(level / 255, 0, 0, SRGBColorSpace).r,
);
/** The surface steps back, so that its wires are not lost in it. */
const SURFACE = { side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };

/** A mesh on the stage. It sends the graphics card only what has changed since the frame before. */
export class Figure extends Group {
  readonly #glossy = new MeshPhongMaterial({ ...SURFACE, specular: '#2a2a2a', shininess: 36 });
  readonly #matte = new MeshLambertMaterial({ ...SURFACE, vertexColors: true });
  readonly #ink = new MeshBasicMaterial({ wireframe: true, color: '#0b0c10', transparent: true, opacity: 0.5 });
  readonly #surface = new Mesh<BufferGeometry, MeshPhongMaterial | MeshLambertMaterial>(undefined, this.#glossy);
  readonly #wires = new Mesh(this.#surface.geometry, this.#ink);
  #shown: Shape | null = null;

  constructor() {
    super();
    // Culling would need new bounds for every frame.
    for (const mesh of [this.#surface, this.#wires]) mesh.frustumCulled = false;
    this.add(this.#surface, this.#wires);
  }

  show(shape: Shape, wireframe: boolean): void {
    const { positions, triangles, colors, measured } = shape;
    const before = triangles === this.#shown?.triangles ? this.#shown : null;
    if (!before) this.#rebuild(shape);
    const { geometry } = this.#surface;
    const { position, color } = geometry.attributes;
    if (positions !== before?.positions) {
      position.array.set(positions);
      position.needsUpdate = true;
      geometry.computeVertexNormals();
    }
    if (colors && colors !== before?.colors) {
      for (let at = 0; at < colors.length; at++) color.array[at] = LINEAR[colors[at]];
      color.needsUpdate = true;
    }
    if (this.#glossy.vertexColors !== (colors !== null)) this.#glossy.needsUpdate = true;
    this.#glossy.vertexColors = colors !== null;
    this.#glossy.color.set(colors ? '#fff' : CLAY);
    this.#surface.material = measured ? this.#matte : this.#glossy;
    this.#wires.visible = wireframe;
    this.#shown = shape;
  }

  release(): void {
    for (const part of [this.#surface.geometry, this.#glossy, this.#matte, this.#ink]) part.dispose();
  }

  #rebuild({ positions, triangles }: Shape): void {
    this.#surface.geometry.dispose();
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(triangles, 1));
    for (const name of ['position', 'color']) {
      geometry.setAttribute(name, new BufferAttribute(new Float32Array(positions.length), 3));
    }
    this.#surface.geometry = geometry;
    this.#wires.geometry = geometry;
  }
}
