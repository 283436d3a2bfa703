import type { LayerGroup } from '../../../document/document.ts';
import type { Rect } from '../../../geometry/vector.ts';
import type { ProgressListener } from '../../../progress.ts';
import { overlapOf, partOf, type Sheet, trim } from '../sheet.ts';
import { type ArtFile, type ArtGroup, type ArtItem, type ArtLayer, countLayers, type Mask } from './artFile.ts';
import { bakeBlend, blends, composite } from './blend.ts';

/** A layer that needs nothing but its opacity to be drawn. */
export interface FlatLayer {
  name: string;
  groups: LayerGroup[];
  visible: boolean;
  opacity: number;
  sheet: Sheet;
}

/** What an item takes over from its groups and from the base that it is clipped to. */
interface Setting extends Pick<FlatLayer, 'groups' | 'visible' | 'opacity'> {
  blend: string;
  masks: Mask[];
  /** The index of the lowest layer that it can blend with. */
  floor: number;
}

function isNormal(blend: string): boolean {
  return blend === 'normal' || blend === 'pass through';
}

function masked(sheet: Sheet, masks: readonly Mask[]): Sheet | null {
  for (const mask of masks) {
    mask(sheet).forEach((share, pixel) => {
      sheet.data[pixel * 4 + 3] = sheet.data[pixel * 4 + 3] * share + 0.5;
    });
  }
  return masks.length > 0 ? trim(sheet) : sheet;
}

/** Hidden layers count only where all are hidden, so that a hidden base still gives its shape. */
function seenOf(layers: readonly FlatLayer[]): readonly FlatLayer[] {
  return layers.some(({ visible }) => visible) ? layers.filter(({ visible }) => visible) : layers;
}

function silhouetteOf(layers: readonly FlatLayer[], inverted = false): Mask {
  const solid = seenOf(layers).map(({ sheet }) => ({ sheet, opacity: 1 }));
  return (area: Rect) => {
    const { data } = composite(solid, area);
    return new Float32Array(area.width * area.height).map((_, pixel) =>
      Math.abs(Number(inverted) - data[pixel * 4 + 3]),
    );
  };
}

/** Turns a file's tree into a row of plain layers, and accounts for every layer that it skips or alters. */
class Flattener {
  readonly layers: FlatLayer[] = [];
  /** The names of layers, by what became of them. */
  readonly notes = new Map<string, string[]>();
  readonly #canvas: Rect;
  readonly #onLayer: () => void;

  constructor({ width, height }: ArtFile, onLayer: () => void) {
    this.#canvas = { x: 0, y: 0, width, height };
    this.#onLayer = onLayer;
  }

  async addItems(items: readonly ArtItem[], around: Setting): Promise<void> {
    const first = this.layers.length;
    let base: { item: ArtItem; first: number; layers: FlatLayer[] } | undefined;
    for (const [index, item] of items.entries()) {
      const setting: Setting = {
        ...around,
        visible: around.visible && item.visible,
        opacity: around.opacity * item.opacity,
        blend: isNormal(item.blend) ? around.blend : item.blend,
        masks: [...around.masks, ...item.masks],
      };
      if (item.clipping === 'onAll') setting.masks = [...item.masks, silhouetteOf(this.layers.slice(first))];
      if (item.clipping === 'onBase' && base) {
        // The base has been through the masks of the groups already.
        setting.masks = [...item.masks, silhouetteOf(base.layers)];
        setting.visible &&= base.item.visible;
        setting.opacity *= base.item.opacity;
        setting.floor = base.first;
      }
      const start = this.layers.length;
      for (const loss of item.losses) this.#note(`imported without ${loss}`, item);
      if ('items' in item) {
        const namesakes = items.slice(0, index).filter((other) => 'items' in other && other.name === item.name);
        await this.#addGroup(item, namesakes.length, setting);
      } else {
        await this.#addLayer(item, setting);
      }
      if (item.clipping === 'none') base = { item, first: start, layers: this.layers.slice(start) };
      if (item.clipping === 'keep' || item.clipping === 'erase') this.#takeAway(item, first, start);
    }
  }

  /** A group's id follows from its place in the file, so that it is the same at every import. */
  #addGroup({ name, items, blend }: ArtGroup, namesakes: number, setting: Setting): Promise<void> {
    const id = `${setting.groups.at(-1)?.id ?? ''}/${namesakes}:${name}`;
    const floor = blend === 'normal' ? this.layers.length : setting.floor;
    return this.addItems(items, { ...setting, groups: [...setting.groups, { id, name }], floor });
  }

  async #addLayer(layer: ArtLayer, { groups, visible, opacity, blend, masks, floor }: Setting): Promise<void> {
    const sheet = this.#shownPart(await layer.read(), masks);
    this.#onLayer();
    if (typeof sheet === 'string') return this.#note(`skipped as ${sheet}`, layer);
    const mode = blends.get(blend);
    if (mode) {
      const below = this.layers.slice(floor).filter((other) => other.visible || !visible);
      bakeBlend(sheet, composite(below, sheet), mode);
      this.#note(`in ${blend} mode, now painted in the colours that this gives at rest`, layer);
    } else if (!isNormal(blend)) {
      this.#note(`in ${blend} mode, now drawn normally`, layer);
    }
    this.layers.push({ name: layer.name, groups, visible, opacity, sheet });
  }

  /** Or why there is none. */
  #shownPart(whole: Sheet | string, masks: readonly Mask[]): Sheet | string {
    if (typeof whole === 'string') return whole;
    const painted = trim(whole);
    if (!painted) return 'empty';
    const area = overlapOf(painted, this.#canvas);
    const fits = area?.width === painted.width && area.height === painted.height;
    const onCanvas = fits ? painted : area && trim(partOf(painted, area));
    return onCanvas ? (masked(onCanvas, masks) ?? 'wholly masked or clipped away') : 'outside the canvas';
  }

  /** The layers from `start` on become a mask on those from `first` up to there. */
  #takeAway(item: ArtItem, first: number, start: number): void {
    const shape = this.layers.splice(start);
    this.#note(item.visible ? 'applied as a mask to the layers below' : 'skipped as a hidden mask', item);
    if (!item.visible) return;
    const mask = silhouetteOf(shape, item.clipping === 'erase');
    for (const layer of this.layers.splice(first)) {
      const sheet = masked(layer.sheet, [mask]);
      if (sheet) this.layers.push({ ...layer, sheet });
      else this.#note('skipped as wholly masked or clipped away', layer);
    }
  }

  #note(what: string, { name }: { name: string }): void {
    this.notes.set(what, [...(this.notes.get(what) ?? []), name]);
  }
}

function describeNote([what, names]: [string, string[]]): string {
  const listed = [...new Set(names)].map((name) => {
    const times = names.filter((other) => other === name).length;
    return `${JSON.stringify(name)}${times > 1 ? ` (${times})` : ''}`;
  });
  return `${names.length} ${names.length === 1 ? 'layer' : 'layers'} ${what}: ${listed.join(', ')}`;
}

/** Masks, clipping and blend modes go into the pixels; a group's opacity and visibility go to its layers. */
export async function flattenArt(
  file: ArtFile,
  onProgress?: ProgressListener,
): Promise<{ layers: FlatLayer[]; notes: string[] }> {
  const total = countLayers(file.items);
  let done = 0;
  const flattener = new Flattener(file, () => onProgress?.(++done / total));
  await flattener.addItems(file.items, { groups: [], visible: true, opacity: 1, blend: 'normal', masks: [], floor: 0 });
  return { layers: flattener.layers, notes: [...flattener.notes].map(describeNote) };
}
