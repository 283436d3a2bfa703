import {
  type Accessor,
  type Animation,
  Document,
  type GLTF,
  type Material,
  type Node,
  NodeIO,
} from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import type { Encoded } from '../../../shared/codecs/encoded.ts';
import { InputError } from '../../../shared/errors.ts';
import { type Cutout, cutoutsOf } from '../../../shared/export/cutouts.ts';
import { type Rendering, white } from '../../../shared/export/rendering.ts';
import { boundsOf, type Coordinates } from '../../../shared/geometry/coordinates.ts';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { wholePng } from './png.ts';

/* glTF 2.0 has y up and measures in metres. The frame stands upright round the origin and faces +z. */

const PIXELS_PER_METRE = 100;
/** Between layers, as a share of the frame's longer side. Viewers draw what is see-through from far to near. */
const LAYER_GAP = 0.002;
const WIRE_COLOR: Rgb = [96, 165, 250];
const LINEAR = 9729;
const LINEAR_MIPMAP_LINEAR = 9987;
const CLAMP_TO_EDGE = 33071;

function toLinear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** From x, y pairs in pixels. */
function toVectors(points: Coordinates, factor = 1): Float32Array<ArrayBuffer> {
  const vectors = new Float32Array(1.5 * points.length);
  for (let node = 0; 2 * node < points.length; node++) {
    vectors[3 * node] = (factor * points[2 * node]) / PIXELS_PER_METRE;
    vectors[3 * node + 1] = (-factor * points[2 * node + 1]) / PIXELS_PER_METRE;
  }
  return vectors;
}

/** With room for two more nodes. */
function padded(points: Coordinates): Coordinates {
  const longer = new Float64Array(points.length + 4);
  longer.set(points);
  return longer;
}

/**
 * Viewers sort meshes by the middles of their bounds. Two nodes that no triangle uses put every middle on the z axis,
 * so that layers keep their order when they are seen from the side too.
 */
function centered(points: Coordinates): Coordinates {
  const { x, y, width, height } = boundsOf([points]);
  const [across, down] = [Math.max(-x, x + width), Math.max(-y, y + height)];
  const longer = padded(points);
  longer.set([-across, -down, across, down], points.length);
  return longer;
}

class Model {
  readonly document = new Document();
  readonly #rendering: Rendering;
  readonly #buffer = this.document.createBuffer();
  readonly #stage = this.document.createScene();
  readonly #unlit = this.document.createExtension(KHRMaterialsUnlit);
  /** In metres. */
  readonly #gap: number;
  /** Made with the first track, since glTF allows no empty one. */
  #animation: { tracks: Animation; times: Accessor } | undefined;

  constructor(rendering: Rendering) {
    this.#rendering = rendering;
    this.#gap = (LAYER_GAP * Math.max(rendering.width, rendering.height)) / PIXELS_PER_METRE;
    this.document.getRoot().setDefaultScene(this.#stage.setName(rendering.scene.name)).getAsset().generator = 'Sinew';
  }

  /** It sees just the frame. The scene's own camera moves are in the meshes, so any other viewer shows them too. */
  addCamera(layerCount: number): void {
    const { width, height } = this.#rendering;
    const distance = (layerCount + 1 / LAYER_GAP) * this.#gap;
    const camera = this.document
      .createCamera('Frame')
      .setType('orthographic')
      .setXMag(width / 2 / PIXELS_PER_METRE)
      .setYMag(height / 2 / PIXELS_PER_METRE)
      .setZNear(this.#gap)
      .setZFar(2 * distance);
    this.#stage.addChild(this.document.createNode('Camera').setCamera(camera).setTranslation([0, 0, distance]));
  }

  addBackground(color: Rgb): void {
    const [x, y] = [this.#rendering.width / 2, this.#rendering.height / 2];
    const primitive = this.document
      .createPrimitive()
      .setAttribute('POSITION', this.#store('VEC3', toVectors(Float64Array.of(-x, -y, -x, y, x, y, x, -y))))
      .setIndices(this.#store('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)))
      .setMaterial(this.#material('Background', color, 1));
    const mesh = this.document.createMesh('Background').addPrimitive(primitive);
    this.#stage.addChild(this.document.createNode('Background').setMesh(mesh).setTranslation([0, 0, -this.#gap]));
  }

  addCutout(cutout: Cutout): void {
    const { name, triangles, texture, basis, poses } = cutout;
    const primitive = this.document
      .createPrimitive()
      .setAttribute('POSITION', this.#store('VEC3', toVectors(centered(basis.base))))
      // Turning y up has mirrored them.
      .setIndices(this.#store('SCALAR', Uint32Array.from(triangles).reverse()))
      .setMaterial(this.#skin(cutout));
    if (texture) primitive.setAttribute('TEXCOORD_0', this.#store('VEC2', Float32Array.from(padded(texture.places))));
    // Each shape is stored at its fullest, so that weights stay within ±1.
    const reaches = basis.shapes.map((_, shape) =>
      poses.reduce((most, { weights }) => Math.max(most, Math.abs(weights[shape] ?? 0)), 0),
    );
    for (const [shape, reach] of reaches.entries()) {
      const offsets = this.#store('VEC3', toVectors(padded(basis.shapes[shape]), reach));
      primitive.addTarget(this.document.createPrimitiveTarget(`Shape ${shape + 1}`).setAttribute('POSITION', offsets));
    }

    const places = poses.map(({ rank }): [number, number, number] => [0, 0, rank * this.#gap]);
    const sizes = poses.map(({ shown }): [number, number, number] => (shown ? [1, 1, 1] : [0, 0, 0]));
    const weights = poses.map((pose) => reaches.map((reach, shape) => (pose.weights[shape] ?? 0) / reach));
    const mesh = this.document.createMesh(name).addPrimitive(primitive);
    const node = this.document.createNode(name).setMesh(mesh).setTranslation(places[0]).setScale(sizes[0]);
    this.#stage.addChild(node);
    this.#animate(node, 'translation', places);
    this.#animate(node, 'scale', sizes);
    this.#animate(node, 'weights', weights);
  }

  #store(type: GLTF.AccessorType, values: Parameters<Accessor['setArray']>[0]): Accessor {
    return this.document.createAccessor('', this.#buffer).setType(type).setArray(values);
  }

  #material(name: string, [red, green, blue]: Rgb, opacity: number): Material {
    return this.document
      .createMaterial(name)
      .setBaseColorFactor([toLinear(red), toLinear(green), toLinear(blue), opacity])
      .setMetallicFactor(0)
      .setDoubleSided(true)
      .setExtension(KHRMaterialsUnlit.EXTENSION_NAME, this.#unlit.createUnlit());
  }

  #skin({ name, opacity, texture }: Cutout): Material {
    const material = this.#material(name, texture ? white : WIRE_COLOR, opacity).setAlphaMode('BLEND');
    if (!texture) return material;
    material
      .setBaseColorTexture(
        this.document.createTexture(name).setMimeType('image/png').setImage(wholePng(texture.picture)),
      )
      .getBaseColorTextureInfo()
      ?.setMagFilter(LINEAR)
      .setMinFilter(LINEAR_MIPMAP_LINEAR)
      .setWrapS(CLAMP_TO_EDGE)
      .setWrapT(CLAMP_TO_EDGE);
    return material;
  }

  /** A key for each frame, and one more that holds the last frame for its time. */
  #animate(node: Node, path: 'translation' | 'scale' | 'weights', byFrame: number[][]): void {
    if (byFrame.every((values) => values.every((value, at) => value === byFrame[0][at]))) return;
    const { name, frameRate } = this.#rendering.scene;
    const keys = [...byFrame, ...byFrame.slice(-1)];
    this.#animation ??= {
      tracks: this.document.createAnimation(name),
      times: this.#store(
        'SCALAR',
        Float32Array.from(keys.keys(), (frame) => frame / frameRate),
      ),
    };
    const sampler = this.document
      .createAnimationSampler()
      .setInput(this.#animation.times)
      .setOutput(this.#store(path === 'weights' ? 'SCALAR' : 'VEC3', Float32Array.from(keys.flat())))
      .setInterpolation(path === 'scale' ? 'STEP' : 'LINEAR');
    const channel = this.document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    this.#animation.tracks.addSampler(sampler).addChannel(channel);
  }
}

/** Each layer as an unlit, textured mesh that morph targets bend. */
export async function encodeGlb(rendering: Rendering, onProgress: ProgressListener): Promise<Encoded> {
  const warnings: string[] = [];
  const cutouts = cutoutsOf(rendering, (message) => warnings.push(message), onProgress);
  const { background } = rendering.scene;
  if (cutouts.length === 0 && !background) throw new InputError('no layer shows in these frames');
  const model = new Model(rendering);
  if (background) model.addBackground(background);
  for (const cutout of cutouts) model.addCutout(cutout);
  model.addCamera(cutouts.length);
  return { bytes: await new NodeIO().registerExtensions([KHRMaterialsUnlit]).writeBinary(model.document), warnings };
}
