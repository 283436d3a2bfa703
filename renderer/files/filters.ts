import type { FileFilter } from '../../shared/bridge/bridge.ts';

export const pictureFilter: FileFilter = {
  name: 'Pictures',
  extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'tif', 'tiff', 'avif', 'jxl', 'svg', 'svgz'],
};
export const artFilter: FileFilter = {
  name: 'Pictures and layered art',
  extensions: [...pictureFilter.extensions, 'psd', 'psb', 'ora'],
};
export const projectFilter: FileFilter = { name: 'Sinew projects', extensions: ['sinew'] };
export const streamFilter: FileFilter = { name: 'Streams', extensions: ['sts', 'mesh2', 'meshpack', 'mesh3'] };
export const frameFilter: FileFilter = { name: 'Meshes', extensions: ['obj', 'ply'] };
export const sequenceFilter: FileFilter = { name: '3D sequences', extensions: ['glb', 'gltf', 'mesh3'] };
export const meshFilter: FileFilter = {
  name: '3D sequences and their frames',
  extensions: [...sequenceFilter.extensions, ...frameFilter.extensions],
};
export const videoFilter: FileFilter = { name: 'Videos', extensions: ['mp4', 'm4v', 'mov', 'webm', 'mkv'] };
export const anyFilter: FileFilter = {
  name: 'Pictures, videos, projects, streams and meshes',
  extensions: [
    ...new Set(
      [artFilter, videoFilter, projectFilter, streamFilter, meshFilter].flatMap((filter) => filter.extensions),
    ),
  ],
};

export function matchesFilter(name: string, filter: FileFilter): boolean {
  return filter.extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}
