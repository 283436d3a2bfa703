import type { FieldLog, PrimitiveRef } from '../../../bits/fieldLog.ts';
import type { DepthPlane } from '../../../document/document.ts';
import type { Point, Size } from '../../../geometry/vector.ts';
import type { Color } from '../../../texture/color.ts';
import type { AreaPoint, Contour, Line, Patch } from '../../../texture/primitives.ts';
import type { ProfileSamples } from '../../../texture/profileSamples.ts';
import type { Level } from '../../../texture/quantizers.ts';
import type { Channel } from '../subStreams/guess.ts';
import type { SubStreamReader, SubStreamReaders } from '../subStreams/subStreamReader.ts';
import type { SubStreamWriter, SubStreamWriters } from '../subStreams/subStreamWriter.ts';
import type { Allowance } from './allowance.ts';

/*
 * A texture as the stream sees it: the primitives of all layers together, in reference order, with sub-layers
 * numbered through. A writer starts with a full draft, and a reader fills one stage by stage.
 */

export interface Header extends Size {
  level: Level;
  worldUnit: number;
  lineOfSight: Point;
  hasContour: boolean;
  hasRidges: boolean;
  hasPatches: boolean;
  /** The unit of the layers' rectangles. */
  cellSize: number;
  layers: DraftLayer[];
}

export interface Draft extends Header {
  areaCell: number;
  grid: CellGrid;
  /** Terminal points and patches. */
  centers: Center[];
  lines: DraftLine[];
}

export interface DraftLayer {
  name: string;
  planes: DepthPlane[];
  firstSubLayer: number;
  /** X0, X1, Y0 and Y1, in the header's cells. */
  bounds: number[];
  hasDepthDeltas: boolean;
  brightnessOrder: number;
  /** Filled once the sub-layer ids are known. */
  lines: DraftLine[];
  patches: DraftPatch[];
  /** Row by row. Their `subLayer` counts within the layer. */
  areaPoints: AreaPoint[];
}

/** The cells of 4.6.4. They reach `margin` pixels beyond the texture on every side. */
export interface CellGrid {
  cellSize: number;
  margin: number;
  columns: number;
  rows: number;
}

export type Center = Terminal | DraftPatch;

export interface DraftPatch extends Patch {
  kind: 'patch';
  primitive: PrimitiveRef;
}

export interface Terminal extends Point {
  kind: Line['kind'] | 'splitting';
  /** A splitting has its ridge and two more; others list only the lines that start at them. */
  branches: Branch[];
  primitive: PrimitiveRef;
}

export interface Branch {
  kind: Line['kind'] | 'absent' | 'parallel';
  isOut: boolean;
  line?: DraftLine;
}

export interface DraftLine {
  kind: Line['kind'];
  points: Point[];
  heights: number[];
  start: Terminal;
  end: Terminal;
  contour: Contour;
  subLayer: number;
  subLayerRight: number;
  samples: ProfileSamples;
  /** One for each of `samples.coded`. */
  profiles: Profile[];
  /** One for each point. */
  depths: number[];
  primitive: PrimitiveRef;
}

/** The profiles of all three kinds of line in one. An edge or a stripe keeps its width in `widthLeft`. */
export interface Profile {
  widthLeft: number;
  widthRight: number;
  farLeft: Color;
  midLeft: Color;
  center: Color;
  midRight: Color;
  farRight: Color;
}

/** What a stage needs when one routine serves both directions. */
export interface Coding {
  streams: { open(name: string): Channel };
  gbsTxr: Channel;
  allowance: Allowance;
  log?: FieldLog;
}

export interface Writing extends Coding {
  streams: SubStreamWriters;
  gbsTxr: SubStreamWriter;
}

export interface Reading extends Coding {
  streams: SubStreamReaders;
  gbsTxr: SubStreamReader;
}

export const BLACK: Color = [0, 0, 0];

export const BLANK_PROFILE: Profile = {
  widthLeft: 0,
  widthRight: 0,
  farLeft: BLACK,
  midLeft: BLACK,
  center: BLACK,
  midRight: BLACK,
  farRight: BLACK,
};

/** To be filled in when the primitive's layer is known. */
export function unplaced(kind: PrimitiveRef['kind']): PrimitiveRef {
  return { layer: 0, kind, index: 0 };
}

export function terminalsOf({ centers }: Pick<Draft, 'centers'>): Terminal[] {
  return centers.filter((center) => center.kind !== 'patch');
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
