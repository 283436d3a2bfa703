import type { ExportTarget } from '../../shared/bridge/bridge.ts';
import type { RenderFormat } from '../../shared/export/rendering.ts';

export type ExportFormat = ExportTarget['format'] | RenderFormat;

interface FormatFacts {
  group: string;
  name: string;
  /** Null for a folder. */
  extension: string | null;
  about: string;
  neverHolds: string[];
}

const STREAM = 'Streams';
const ANIMATION = 'Animated pictures';
const VIDEO = 'Video';
const ENGINE = 'Frames and models';

/** In the order of the menu. */
export const formats: Record<ExportFormat, FormatFacts> = {
  sts: {
    group: STREAM,
    name: 'Synthesized Texture',
    extension: 'sts',
    about: 'The whole animation: primitives, skeleton and keys.',
    neverHolds: [],
  },
  meshpack: {
    group: STREAM,
    name: 'Mesh package',
    extension: 'meshpack',
    about: 'The whole animation as textures on moving meshes. It holds any deformation.',
    neverHolds: [],
  },
  html: {
    group: STREAM,
    name: 'Web page',
    extension: 'html',
    about: 'One page with the animation and its player. It plays offline.',
    neverHolds: [],
  },
  mesh2: {
    group: STREAM,
    name: '2D mesh',
    extension: 'mesh2',
    about: 'One layer’s mesh and the motion of its nodes.',
    neverHolds: ['Pictures, other layers and the frame rate are left out.', 'Bones become the motion of the nodes.'],
  },
  gif: {
    group: ANIMATION,
    name: 'GIF',
    extension: 'gif',
    about: 'Plays everywhere, in mail and chat too.',
    neverHolds: ['More than 255 colours.'],
  },
  webp: {
    group: ANIMATION,
    name: 'Animated WebP',
    extension: 'webp',
    about: 'For the web: full colour and soft transparency.',
    neverHolds: ['Exact colours: they are compressed with a slight loss.'],
  },
  apng: {
    group: ANIMATION,
    name: 'Animated PNG',
    extension: 'apng',
    about: 'Every pixel exact, with soft transparency. The file is large.',
    neverHolds: [],
  },
  mp4: {
    group: VIDEO,
    name: 'H.264 video',
    extension: 'mp4',
    about: 'For phones, slides and video sites.',
    neverHolds: ['Exact colours: they are compressed with a slight loss.'],
  },
  webm: {
    group: VIDEO,
    name: 'VP9 video',
    extension: 'webm',
    about: 'For the web. It keeps soft transparency.',
    neverHolds: ['Exact colours: they are compressed with a slight loss.'],
  },
  png: { group: ENGINE, name: 'One picture', extension: 'png', about: 'One frame, exact.', neverHolds: [] },
  frames: {
    group: ENGINE,
    name: 'PNG frames',
    extension: null,
    about: 'A folder of numbered pictures, made inside the folder that you choose.',
    neverHolds: ['The frame rate is left out.'],
  },
  sheet: {
    group: ENGINE,
    name: 'Sprite sheet',
    extension: 'json',
    about: 'Trimmed frames on PNG sheets, beside JSON in TexturePacker’s hash layout.',
    neverHolds: [],
  },
  glb: {
    group: ENGINE,
    name: 'glTF model',
    extension: 'glb',
    about: 'Each layer as a textured mesh in motion, with a camera that sees the frame.',
    neverHolds: ['Bones and camera moves are baked into the meshes.', 'Primitives become pictures.'],
  },
};

export function labelOf(format: ExportFormat): string {
  const { name, extension } = formats[format];
  return extension ? `${name} (.${extension})` : name;
}

/** Whether it is encoded from the rig, and not drawn frame by frame. */
export function isStream(format: ExportFormat): format is ExportTarget['format'] {
  return formats[format].group === STREAM;
}
