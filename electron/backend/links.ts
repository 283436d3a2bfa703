import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError } from '../../shared/errors.ts';

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Exporters do not always escape a percent sign. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/**
 * The real path of what the file at `from`, of the format `format`, refers to. It must lie in or below that file's
 * folder. The spelling is checked first, since even looking up a network path would reach the network.
 */
export function locateLink(uri: string, from: string, format: string): string {
  const folder = realpathSync(dirname(from));
  const name = unescaped(uri).replaceAll('\\', '/');
  const outside = new InputError(`only files in the folder of the ${format} are read`);
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(name) || !isWithin(folder, resolve(folder, name))) throw outside;
  const path = realpathSync(resolve(folder, name));
  if (!isWithin(folder, path)) throw outside;
  return path;
}
