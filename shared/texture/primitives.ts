import type { Point, Size } from '../geometry/vector.ts';
import type { Color } from './color.ts';
import type { Level } from './quantizers.ts';

/*
 * The texture of 3.1.2, one for each layer. Coordinates are the actor's pixels, with pixel (0, 0) covering
 * the square from (0, 0) to (1, 1). Left and right are as seen on screen when walking along a line.
 */

export interface Texture extends Size {
  /** The quantization level on whose grid the primitives were fitted. */
  level: Level;
  /** Area points sit at the centres of square cells of this whole size. */
  areaCell: number;
  /** LBF of 3.1.3.12: whether an area point carries a constant or a slope. */
  brightnessOrder: 0 | 1;
  lines: Line[];
  splittings: Splitting[];
  patches: Patch[];
  areaPoints: AreaPoint[];
}

/** A line's cross-section at one of its points. `depth` is the delta from its sub-layer's plane, in world units. */
export interface EdgeProfile {
  width: number;
  farLeft: Color;
  midLeft: Color;
  midRight: Color;
  farRight: Color;
  depth: number;
}

export interface RidgeProfile extends Omit<EdgeProfile, 'width'> {
  widthLeft: number;
  widthRight: number;
  center: Color;
}

/** A parabola from `center` to the background, which it meets at `width`; that fixes the standard's curvature. */
export interface StripeProfile {
  width: number;
  center: Color;
  depth: number;
}

/**
 * `outsideLeft` and `outsideRight` lines join into closed outlines, and the colours of their outer side are never
 * drawn. A layer without any fills the texture's rectangle. `subLayers` divides two sub-layers of one layer.
 */
export type Contour = 'none' | 'outsideLeft' | 'outsideRight' | 'subLayers';

interface LineShape {
  /** Lines whose ends coincide share a terminal point; a closed line ends where it starts. */
  points: Point[];
  /** One for each segment. */
  heights: number[];
  /** Index into the layer's planes; that of the left side where the two differ. */
  subLayer: number;
}

interface SeparatingShape extends LineShape {
  contour: Contour;
  /** Equal to `subLayer` unless `contour` is `subLayers`. */
  subLayerRight: number;
}

/** Each kind of line has one profile for each point. */
export interface Edge extends SeparatingShape {
  kind: 'edge';
  profiles: EdgeProfile[];
}

export interface Ridge extends SeparatingShape {
  kind: 'ridge';
  profiles: RidgeProfile[];
}

export interface Stripe extends LineShape {
  kind: 'stripe';
  profiles: StripeProfile[];
}

export type SeparatingLine = Edge | Ridge;
export type Line = SeparatingLine | Stripe;

/** One end of `Texture.lines[line]`. */
export interface LineEnd {
  line: number;
  end: 'start' | 'end';
}

export type SplittingBranch = { kind: 'absent' } | ({ kind: 'edge' } & LineEnd) | { kind: 'parallel'; line: number };

/** A terminal point where the two flanks of a ridge go on as edges, merge into a nearby ridge, or stop (3.1.2.7). */
export interface Splitting {
  ridge: LineEnd;
  branches: [SplittingBranch, SplittingBranch];
}

export interface AreaPoint extends Point {
  color: Color;
  subLayer: number;
  depth: number;
}

export interface Patch extends AreaPoint {
  radius1: number;
  radius2: number;
  /** Of the first radius, in degrees, clockwise on screen from the x axis. */
  angle: number;
}

export function isSeparating(line: Line): line is SeparatingLine {
  return line.kind !== 'stripe';
}

export function isOutline(line: Line): line is SeparatingLine & { contour: 'outsideLeft' | 'outsideRight' } {
  return isSeparating(line) && (line.contour === 'outsideLeft' || line.contour === 'outsideRight');
}
