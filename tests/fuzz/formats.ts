export const formats = [
  'sts',
  'mesh2-1',
  'mesh2-2',
  'meshpack',
  'mesh3-best',
  'mesh3-vertexwise',
  'mesh3-dpcm',
  'rtp',
  'obj',
  'ply-text',
  'ply-binary',
  'sinew',
  'json',
] as const;

export type Format = (typeof formats)[number];
