import type { Encoded } from '../codecs/encoded.ts';
import type { Actor, Bundle, Id, Layer, Look, PictureId, Pictures, Project } from '../document/document.ts';
import type { PackedBundle } from '../document/packedBundle.ts';
import type { LayerUpdate } from '../editing/art/cut.ts';
import type { Filling } from '../editing/art/fillIn.ts';
import type { Region } from '../editing/art/region.ts';
import type { FreshArt } from '../editing/art/reimport.ts';
import type { RenderSettings } from '../export/rendering.ts';
import type { Bitmap } from '../image/bitmap.ts';
import type { StreamFormat } from '../inspect/guides/guides.ts';
import type { Inspection } from '../inspect/inspection.ts';
import type { PackedInspection } from '../inspect/packedInspection.ts';
import type { SequenceBackend } from './sequenceBridge.ts';

/** A file on the backend's disk, or the bytes of one that was dropped on the window. */
export type FileSource = { path: string } | { name: string; bytes: Uint8Array };

export type { Inspection, StreamFormat };

/** Of a file's content, by which to tell that another program has changed it. */
export type Fingerprint = string;

/** Pictures and layered art come back as a new project, which is not yet vectorized. */
export type Opened =
  | { kind: 'project' | 'picture'; name: string; bundle: Bundle; warnings: string[]; fingerprint?: Fingerprint }
  | { kind: 'stream'; name: string; packed: PackedInspection };

/** What the layers of a package carry. With `mixed`, each has its own look: primitives, or a WebP picture. */
export type TextureChoice = 'mixed' | 'webp' | 'png' | 'synthesized';

export type ExportTarget =
  | { format: 'sts' }
  | { format: 'html' }
  | { format: 'mesh2'; layer: Id; method: 1 | 2; economize?: boolean }
  | { format: 'meshpack'; texture: TextureChoice };

/** A file of art, read again for the actor that was made from it. */
export interface Reimported {
  fresh: FreshArt;
  /** Only those that have changed. */
  pictures: Pictures;
  warnings: string[];
}

export interface FileFilter {
  name: string;
  extensions: string[];
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface FrameListing {
  paths: string[];
  /** Of pictures that were not taken for frames. */
  warnings: string[];
}

export interface Sample {
  name: string;
  path: string;
  /** A WebP picture. */
  thumbnail: Uint8Array | null;
  /** A 3D sequence, and not a project. */
  isSequence: boolean;
}

export interface UnsavedWork {
  name: string;
  /** Where the project saves, if it ever has. */
  path: string | null;
  /** Of that file, as it was opened or last saved. */
  fingerprint?: Fingerprint;
  project: Project;
}

/** What was autosaved by a window that has gone. */
export interface AbandonedWork extends Omit<UnsavedWork, 'project'> {
  id: string;
  /** Milliseconds since 1970. */
  time: number;
}

/** Chosen by the caller, to follow a job's progress and to cancel it. */
export type JobId = string;

/**
 * The one contract between the renderer and the backend. The backend keeps no document.
 * Bad input rejects with an error named `InputError` whose message names the file and the cause,
 * and a cancelled job with one named `AbortError`.
 */
export interface Backend extends SequenceBackend {
  open(job: JobId, source: FileSource, mask: FileSource | null): Promise<Opened>;
  /** Gives the new file's fingerprint; or null, having written nothing, if a file other than the `expected` is there. */
  save(job: JobId, path: string, bundle: Bundle, expected?: Fingerprint): Promise<Fingerprint | null>;
  /** Null if there is no such file. */
  fingerprint(path: string): Promise<Fingerprint | null>;
  /** Vectorizes every layer that has a picture, at the actor's quality. */
  vectorize(job: JobId, actor: Actor, pictures: Pictures): Promise<LayerUpdate>;
  /** Lifts a region off a layer: gives what remains and the new layer, neither yet vectorized. */
  cutLayer(job: JobId, layer: Layer, region: Region, filling: Filling, pictures: Pictures): Promise<LayerUpdate>;
  removeBackground(job: JobId, layer: Layer, pictures: Pictures): Promise<LayerUpdate>;
  /** It needs the pictures of those layers only that were cut from one another. */
  reimport(job: JobId, source: FileSource, actor: Actor, pictures: Pictures): Promise<Reimported>;
  /** Pictures that the target does not need may be left out of the bundle. */
  encode(job: JobId, bundle: Bundle, target: ExportTarget): Promise<Encoded>;
  /** `method` is for a `.mesh2`, which does not say how its motion was predicted. */
  inspect(job: JobId, name: string, bytes: Uint8Array, method?: 1 | 2): Promise<PackedInspection>;
  /** Only the pixels, for a frame of footage or a logo. */
  readPicture(job: JobId, path: string): Promise<Bitmap>;
  /** The frames in a folder, in order. */
  listFrames(folder: string): Promise<FrameListing>;
  /** Null for a folder. */
  fileSize(path: string): Promise<number | null>;
  /** The bytes from `start` up to `end`, so that a video never has to be in memory. */
  readPart(path: string, start: number, end: number): Promise<Uint8Array>;
  /** Whole or not at all. */
  writeFile(path: string, bytes: Uint8Array): Promise<void>;
  /** The same in parts, which may come in any order. Until the file is finished, `cancel` drops it. */
  beginFile(job: JobId, path: string): Promise<void>;
  writePart(job: JobId, position: number, bytes: Uint8Array): Promise<void>;
  finishFile(job: JobId): Promise<void>;
  /** Vectorizes what is drawn from primitives and has none yet: in `look`, or else in each layer's own. */
  vectorizeShown(job: JobId, bundle: Bundle, look: Look | null): Promise<Project>;
  /** Draws the bundle's first scene to a file on all cores, in any format but video. Gives warnings. */
  render(job: JobId, path: string, bundle: Bundle, settings: RenderSettings): Promise<string[]>;
  cancel(job: JobId): Promise<void>;
  /** Null lists the folder in which the studio was started. */
  listFolder(path: string | null): Promise<FolderListing>;
  samples(): Promise<Sample[]>;
  /** What a stream plays, without the cost of a field log. */
  decode(job: JobId, name: string, bytes: Uint8Array, method?: 1 | 2): Promise<PackedBundle>;
  /** Keeps the work for recovery. If it gives pictures, nothing was kept: send those, and call again. */
  autosave(work: UnsavedWork): Promise<PictureId[]>;
  autosavePictures(pictures: Pictures): Promise<void>;
  /** That under which this window's work will be offered, should the connection end. */
  autosaveId(): Promise<string>;
  /** Null is this window's own. */
  discardAutosave(id: string | null): Promise<void>;
  abandonedWork(): Promise<AbandonedWork[]>;
  readAutosave(job: JobId, id: string): Promise<{ bundle: Bundle; warnings: string[] }>;
  recentFiles(): Promise<string[]>;
  /** The file named when the studio was started. */
  startupFile(): Promise<string | null>;
}

export interface MenuEntry {
  command: string;
  label: string;
  /** In Electron's spelling, such as `CmdOrCtrl+S`. */
  shortcut: string | null;
  enabled: boolean;
}

export interface Menu {
  label: string;
  entries: (MenuEntry | 'separator')[];
}

/** What only Electron offers. In a browser the renderer draws these itself. */
export interface NativeShell {
  chooseFileToOpen(filters: FileFilter[]): Promise<string | null>;
  chooseFolder(): Promise<string | null>;
  chooseFileToSave(suggestedName: string, filters: FileFilter[]): Promise<string | null>;
  setMenus(menus: Menu[]): Promise<void>;
  /** So that closing the window asks first. */
  setUnsaved(unsaved: boolean): Promise<void>;
}

export type HostEvent =
  | { type: 'progress'; job: JobId; done: number }
  | { type: 'command'; command: string }
  | { type: 'openFile'; path: string }
  | { type: 'disconnected' };

export interface Link {
  /** After `disconnected`. The backend is a new one, without the old one's jobs and takes. */
  reconnect(): Promise<void>;
  /** The host lets `work` finish before it serves a page that may replace this one. */
  beforeReload(work: () => Promise<void>): void;
}

export interface Bridge {
  backend: Backend;
  shell: NativeShell | null;
  /** Of the browser host only, whose page and backend can lose each other. */
  link: Link | null;
  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
}
