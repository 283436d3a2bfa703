import type { FileFilter } from '../../shared/bridge.ts';

export const pictureFilter: FileFilter = {
  name: 'Pictures',
  extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'tif', 'tiff'],
};
export const projectFilter: FileFilter = { name: 'Sinew projects', extensions: ['sinew'] };
export const streamFilter: FileFilter = { name: 'Streams', extensions: ['sts', 'mesh2'] };
export const anyFilter: FileFilter = {
  name: 'Pictures, projects and streams',
  extensions: [pictureFilter, projectFilter, streamFilter].flatMap((filter) => filter.extensions),
};

export function matchesFilter(name: string, filter: FileFilter): boolean {
  return filter.extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}
