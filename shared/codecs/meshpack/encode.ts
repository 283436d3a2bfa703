import { BitWriter } from '../../bits/bitWriter.ts';
import type { Actor, Bundle, Layer, Look, Scene } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import type { ProgressListener } from '../../progress.ts';
import { paintOf } from '../../runtime/paint.ts';
import type { Encoded } from '../encoded.ts';
import type { LayerWarning } from '../losses.ts';
import { aboutLayers } from '../losses.ts';
import { NodeTally } from '../mesh2d/tally.ts';
import { writerBudget } from '../sts/budget.ts';
import { type TextureBlock, writeTextureBlock } from '../sts/texture/textureBlock.ts';
import { type BakedLayer, bakeLayer } from './bakeLayer.ts';
import { box } from './boxes.ts';
import { type Manifest, type TextureReference, writeManifest } from './manifest.ts';
import { encodeTrack } from './meshTrack.ts';
import { type Track, writeMovie } from './writeMovie.ts';

export interface MeshpackSettings {
  /** What every layer carries. Without it, each carries what its own look shows. */
  look?: Look;
  /** To a WebP or PNG file. */
  encodePicture(picture: Bitmap): Promise<Uint8Array>;
}

/** The frames in which a layer is shown, and one more for slow motion to move towards. */
function framesOf({ span }: Layer, { frameCount }: Scene): number[] {
  const first = span?.first ?? 0;
  const end = Math.min(frameCount, (span?.last ?? Infinity) + 2);
  return Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
}

/** Gathers the parts of a package while it walks the project. */
class Packer {
  readonly tracks: Track[] = [];
  readonly entries: Manifest['tracks'] = [];
  readonly pictures: Bitmap[] = [];
  readonly blocks: TextureBlock[] = [];
  readonly layerWarnings: LayerWarning[] = [];
  readonly #bundle: Bundle;
  readonly #look: Look | undefined;
  readonly #tally = new NodeTally();
  readonly #onLayer: () => void;
  /** In seconds: scenes follow one another. */
  #sceneStart = 0;
  #idCount = 0;

  constructor(bundle: Bundle, look: Look | undefined, onLayer: () => void) {
    this.#bundle = bundle;
    this.#look = look;
    this.#onLayer = onLayer;
  }

  /** Each `pack…` returns its part as the manifest is to describe it. */
  packScene(scene: Scene): Scene {
    const actors = scene.actors.map((actor) => this.#packActor(scene, actor));
    this.#sceneStart += scene.frameCount / scene.frameRate;
    return { ...scene, id: this.#nextId(), actors };
  }

  #nextId(): string {
    return String(this.#idCount++);
  }

  #packActor(scene: Scene, actor: Actor): Actor {
    const { width, height, quality: level, worldUnit, lineOfSight } = actor;
    const block: TextureBlock = { width, height, level, worldUnit, lineOfSight, layers: [] };
    const layers = actor.layers.flatMap((layer) => this.#packLayer(scene, actor, layer, block));
    if (block.layers.length > 0) this.blocks.push(block);
    return { ...actor, id: this.#nextId(), layers };
  }

  #packLayer(scene: Scene, actor: Actor, layer: Layer, block: TextureBlock): Layer[] {
    this.#onLayer();
    const warn = (message: string): number => this.layerWarnings.push([layer.name, `${message}.`]);
    const frames = layer.visible ? framesOf(layer, scene) : [];
    const { pictures } = this.#bundle;
    const look = this.#look ?? layer.look;
    // A mesh that does not cut the layer as the project shows it must not begin to.
    const paint = paintOf(layer, pictures, { look, uncut: paintOf(layer, pictures)?.kind === 'primitives' });
    if (look === 'synthesized' && paint?.kind === 'picture' && frames.length > 0)
      warn('has not been vectorized, so it carries its picture');
    const baked =
      frames.length > 0 && paint && bakeLayer({ scene, actor, layer }, paint, look === 'picture', frames, warn);
    if (!baked) {
      warn(`is left out, as it is ${frames.length > 0 ? 'empty' : 'never shown'}`);
      return [];
    }
    const { coding, samples } = encodeTrack(baked.mesh, baked.poses, this.#tally);
    const texture = this.#store(baked.surface, layer, block);
    const { frameRate } = scene;
    this.tracks.push({ name: layer.name, frameRate, start: this.#sceneStart + frames[0] / frameRate, samples });
    this.entries.push({ ...coding, texture });
    return [{ ...layer, id: this.#nextId(), look: texture && 'picture' in texture ? 'picture' : 'synthesized' }];
  }

  #store(surface: BakedLayer['surface'], { planes }: Layer, block: TextureBlock): TextureReference | null {
    if (!surface) return null;
    if (!('picture' in surface)) {
      block.level = surface.level;
      return { block: this.blocks.length, layer: block.layers.push({ name: '', planes, texture: surface }) - 1 };
    }
    if (!this.pictures.includes(surface.picture)) this.pictures.push(surface.picture);
    return { x: surface.area.x, y: surface.area.y, picture: this.pictures.indexOf(surface.picture) };
  }
}

/** One file that plays alone. Bones are baked into node motion; camera, places and depths stay keys. */
export async function encodeMeshpack(
  bundle: Bundle,
  settings: MeshpackSettings,
  onProgress?: ProgressListener,
): Promise<Encoded> {
  const { metadata, scenes } = bundle.project;
  const layerCount = scenes.flatMap(({ actors }) => actors).flatMap(({ layers }) => layers).length;
  let layersBegun = 0;
  const packer = new Packer(bundle, settings.look, () => onProgress?.((0.7 * layersBegun++) / layerCount));
  const project = { metadata, scenes: scenes.map((scene) => packer.packScene(scene)) };
  const { tracks, entries, pictures, blocks } = packer;
  const rigged = scenes.flatMap(({ actors }) => actors).filter(({ skeleton }) => skeleton.polybones.length > 0);
  const names = [...new Set(rigged.map(({ name }) => `“${name}”`))].join(', ');
  const warnings = [
    ...(names ? [`The bones of ${names} are baked into node motion.`] : []),
    ...aboutLayers(packer.layerWarnings),
  ];

  checkCount(
    'pixels in its pictures',
    pictures.reduce((sum, { width, height }) => sum + width * height, 0),
  );
  const userData = [box('scen', writeManifest({ project, tracks: entries }))];
  const budget = writerBudget();
  for (const block of blocks) {
    const writer = new BitWriter();
    const units = writeTextureBlock(writer, block, (message) => warnings.push(message));
    budget.earn(writer.position / 8);
    budget.spend(units);
    userData.push(box('stxr', writer.finish()));
  }
  for (const [index, picture] of pictures.entries()) {
    onProgress?.(0.7 + (0.3 * index) / pictures.length);
    userData.push(box('pict', await settings.encodePicture(picture)));
  }
  onProgress?.(1);
  return { bytes: writeMovie(tracks, userData), warnings };
}
