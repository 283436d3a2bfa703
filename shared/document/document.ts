import type { Point, Rect, Size, Vector3 } from '../geometry/vector.ts';
import type { Bitmap, Rgb } from '../image/bitmap.ts';
import type { Texture } from '../texture/primitives.ts';
import type { Level } from '../texture/quantizers.ts';

/* The document is immutable, plain JSON data. Pixels live beside it, so that history never copies them. */

/** Unique within a project. */
export type Id = string;
/** Derived from the pixels, so that equal pictures are stored once. */
export type PictureId = string;
export type Pictures = Record<PictureId, Bitmap>;

/** All that a `.sinew` file holds. */
export interface Bundle {
  project: Project;
  pictures: Pictures;
}

export interface Project {
  metadata: Metadata;
  scenes: Scene[];
}

/** The header of 4.3. An empty string is absent. */
export interface Metadata {
  title: string;
  artist: string;
  copyright: string;
  description: string;
  /** Seconds since 1970, UTC. */
  date: number | null;
  /** The standard's rights flag. Sinew carries it and enforces nothing. */
  protected: boolean;
}

export interface Scene extends Size {
  id: Id;
  name: string;
  frameRate: number;
  frameCount: number;
  /** Null is transparent. */
  background: Rgb | null;
  /** The size at which the author means it to be shown. */
  scaledSize: Size | null;
  previewFrame: number | null;
  /** Empty for a fixed camera. */
  camera: Key<Pose3d>[];
  /** Back to front, where depths are equal. */
  actors: Actor[];
  footage: FootageLink | null;
}

/** The video or folder of frames that a scene is tracked on. It lies behind the scene in the studio, and is never exported. */
export interface FootageLink {
  name: string;
  /** Null for a file that was dropped on the window. */
  path: string | null;
  /** Its frames for one of the scene's: 1, until the scene is retimed. */
  step: number;
}

/** Its size is that of the plane on which its layers and skeleton lie. */
export interface Actor extends Size {
  id: Id;
  name: string;
  /** The level at which its layers are vectorized and coded. */
  quality: Level;
  /** Pixels to a world unit. */
  worldUnit: number;
  /** The line-of-sight offset of 3.1.2.3, in pixels. */
  lineOfSight: Point;
  flags: ActorFlags;
  /** Back to front, where depths are equal. */
  layers: Layer[];
  skeleton: Skeleton;
  tracks: Tracks;
  dynamics: Dynamics;
  art: ArtLink | null;
}

/** The file that an actor's layers came from, as it was last read. Importing it again applies only what has changed since. */
export interface ArtLink {
  /** Null where it is not known, as for a file that was dropped on the window. */
  path: string | null;
  /** The actor's pixels for one of the file's. Importing again keeps it, so that the rig still fits. */
  scale: number;
  /** Back to front. Their pictures need not be kept. */
  layers: ImportedLayer[];
}

export interface ImportedLayer extends Pick<Layer, 'id' | 'name' | 'groups' | 'visible' | 'opacity'> {
  source: Source;
}

/** The object flags of 4.5. */
export interface ActorFlags {
  flipped: boolean;
  locked: boolean;
  movable: boolean;
  flippable: boolean;
  text: boolean;
  /** Drawn at this height instead of its own. */
  scaledHeight: number | null;
}

export type Look = 'picture' | 'synthesized';

/** A picture and its place on the actor, pixel for pixel. */
export interface Source extends Rect {
  picture: PictureId;
}

/** A folder of the outline: a run of layers that all name it. Its id is unique within the actor. */
export interface LayerGroup {
  id: Id;
  name: string;
}

export interface Layer {
  id: Id;
  name: string;
  /** Outermost first. */
  groups: LayerGroup[];
  /** The imported layer that it is, or was cut from. */
  origin: Id | null;
  visible: boolean;
  /** Tools neither pick nor change it. */
  locked: boolean;
  /** The frames in which it is shown; null for all. */
  span: { first: number; last: number } | null;
  opacity: number;
  look: Look;
  /** Null in a decoded `.sts`. */
  source: Source | null;
  /** Null until it has been vectorized. */
  texture: Texture | null;
  /** Its primitives were edited by hand, which vectorizing it again would undo. */
  retouched: boolean;
  /** One for each sub-layer, and at least one. The first decides the order of drawing. */
  planes: DepthPlane[];
  mesh: Mesh | null;
  /** What has been painted on each node of the mesh. */
  weights: NodeWeights[] | null;
}

export interface DepthPlane {
  /** A unit vector; (0, 0, 1) faces the camera. */
  normal: Vector3;
  /** Behind the actor's plane, in world units. */
  depth: number;
}

/** Nodes lie on the half-pixel grid. Triangles are never stored: they follow as in the decoder. */
export interface Mesh {
  nodes: Point[];
  /** The outline as node indices in order, or null for the convex hull. */
  boundary: number[] | null;
  /** Set for a uniform mesh, whose nodes run row by row. */
  grid: MeshGrid | null;
}

/** Shares by bone. What they lack of 1 is weighted automatically, as is the share of a bone that does not move the layer. */
export type NodeWeights = Record<Id, number>;

export interface MeshGrid {
  columns: number;
  rows: number;
  split: 0 | 1 | 2 | 3;
}

/** The skeleton of 3.1.4, in its rest pose. */
export interface Skeleton {
  name: string;
  orientation: 0 | 1;
  joiningPoints: JoiningPoint[];
  polybones: Polybone[];
}

export interface JoiningPoint extends Point {
  id: Id;
  /** The polybone that carries this point along. */
  bond: Id | null;
}

export interface Polybone {
  id: Id;
  name: string;
  start: Id;
  /** The joining point at its tip, from which further polybones branch. */
  end: Id | null;
  bones: Bone[];
  /** The layers that it moves. */
  layers: Id[];
  /** Its reach in pixels; 0 is without limit. */
  influence: number;
}

/** The point is its tip; it starts where the bone before it ends. */
export interface Bone extends Point {
  id: Id;
  height: number;
}

/** How a value leaves its key. `hold` keeps it until the next; a curve is a CSS cubic Bézier. */
export type Easing = 'linear' | 'hold' | [x1: number, y1: number, x2: number, y2: number];

export interface Key<Value> {
  frame: number;
  value: Value;
  easing: Easing;
}

/** Keys are sorted by frame. A track without keys is at rest, and one with keys holds its first and last. */
export interface Tracks {
  place: Key<Place>[];
  /** By bone. */
  bones: Record<Id, Key<BonePose>[]>;
  /** Offsets of the joining points that no polybone ends at. */
  joiningPoints: Record<Id, Key<Point>[]>;
  /** By layer: an offset for every node, added after the bones have moved it. */
  nodes: Record<Id, Key<Point[]>[]>;
}

/** Relative to the rest pose. */
export interface BonePose {
  /** Radians, clockwise on screen, on top of the turn of what carries the bone. */
  rotation: number;
  /** A factor on its length. */
  stretch: number;
  /** Pixels added to its height. */
  bend: number;
}

/** Position in world units and rotation in radians, x to the right, y down and z away from the viewer. */
export interface Pose3d {
  position: Vector3;
  rotation: Vector3;
}

/** All zero lays the actor on the frame pixel for pixel, top-left corners together. */
export interface Place extends Pose3d {
  /** On its own plane, in pixels. */
  offset: Point;
}

/** What turns bones on top of their keys. */
export interface Dynamics {
  /** By polybone. */
  springs: Record<Id, Spring>;
  pins: Pin[];
  /** Baked from the two above and the keys: by bone, the radians that each frame adds to its rotation. */
  turns: Record<Id, number[]>;
}

/** Makes a polybone lag behind what moves it, and swing on. */
export interface Spring {
  /** Free swings in a second. */
  frequency: number;
  /** At 1 it comes to rest without swinging past. */
  damping: number;
  /** The share of the swing that shows. */
  amount: number;
}

/** Holds a bone's tip still on the stage. The point is on the actor's plane, as that is placed in frame `first`. */
export interface Pin extends Point {
  id: Id;
  bone: Id;
  first: number;
  /** Null for the end of the scene. */
  last: number | null;
  /** The way the limb bends: 1 is clockwise from one bone to the next. */
  side: 1 | -1;
  /** The turn that the next bone inherits meanwhile, so that a foot stays flat. */
  turn: number;
}
