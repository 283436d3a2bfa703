import { strFromU8, type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../errors.ts';
import { crc32 } from './crc32.ts';

/* Entries are only ever looked up by name in memory, so no path in an archive can lead to a file. */

export const zipLimits = {
  unpackedBytes: 2 ** 30,
  /** Above `freeBytes`, an archive may unpack to this many times its size. Documents reach about 10, and pictures 1. */
  ratio: 100,
  freeBytes: 2 ** 25,
} as const;

export function isZip(bytes: Uint8Array): boolean {
  return strFromU8(bytes.subarray(0, 4), true) === 'PK\x03\x04';
}

export function isTooDense(packedBytes: number, unpackedBytes: number): boolean {
  return unpackedBytes > Math.max(zipLimits.freeBytes, zipLimits.ratio * packedBytes);
}

/** Windows writes backslashes, and macOS writes accents apart from their letters. */
function normalized(path: string): string {
  return path
    .replaceAll('\\', '/')
    .replace(/^(\.?\/)+/, '')
    .normalize();
}

/** Many tools write UTF-8 without saying so. */
function decodeName(bytes: Uint8Array): string {
  const name = strFromU8(bytes);
  return name.includes('\ufffd') ? strFromU8(bytes, true) : name;
}

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter, filenameDecoder: decodeName });
  } catch (cause) {
    throw new InputError('the archive is damaged or cut short', { cause });
  }
}

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;

/** By the entries' names, from the central directory, since fflate passes over them. A Zip64 archive may give none. */
function checksumsIn(bytes: Uint8Array): Map<string, number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const checksums = new Map<string, number>();
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== DIRECTORY_END) end--;
  for (let at = end < 0 ? 0 : long(end + 16); at + 46 <= end && long(at) === DIRECTORY_ENTRY; ) {
    checksums.set(decodeName(bytes.subarray(at + 46, at + 46 + short(at + 28))), long(at + 16));
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  return checksums;
}

/** A zip archive, as we write it or as a system's own tools do, which put its contents in a folder. */
export class ZipReader {
  readonly #bytes: Uint8Array;
  readonly #entries = new Map<string, UnzipFileInfo>();
  #unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    unzip(bytes, (entry) => {
      this.#entries.set(normalized(entry.name), entry);
      return false;
    });
  }

  /** The outermost folder that holds a file of this name: empty for the top, and else with a closing slash. */
  folderOf(name: string): string | undefined {
    const paths = [...this.#entries.keys()].filter((path) => `/${path}`.endsWith(`/${name}`));
    const [outermost] = paths.filter((path) => !path.startsWith('__MACOSX/')).sort((a, b) => a.length - b.length);
    return outermost?.slice(0, -name.length);
  }

  /** Whether what was read from a path is other than what was packed there. */
  isAltered(path: string, contents: Uint8Array): boolean {
    const checksum = checksumsIn(this.#bytes).get(this.#entries.get(normalized(path))?.name ?? '');
    return checksum !== undefined && checksum !== crc32(contents);
  }

  /** In the order asked for. The limits hold for all calls together, and are checked before anything is unpacked. */
  read(paths: readonly string[]): (Uint8Array | undefined)[] {
    const entries = paths.map((path) => this.#entries.get(normalized(path)));
    const wanted = new Map(entries.flatMap((entry) => (entry ? [[entry.name, entry]] : [])));
    for (const { size, originalSize } of wanted.values()) this.#unpacked += Math.max(size, originalSize);
    if (this.#unpacked > zipLimits.unpackedBytes) throw new InputError('the archive unpacks to more than 1 GiB');
    if (isTooDense(this.#bytes.length, this.#unpacked)) {
      throw new InputError(`the archive unpacks to more than ${zipLimits.ratio} times its size`);
    }
    // A name may stand twice, and only the entry that was counted is unpacked.
    const files = unzip(
      this.#bytes,
      ({ name, size, originalSize }) =>
        wanted.get(name)?.originalSize === originalSize && wanted.get(name)?.size === size && wanted.delete(name),
    );
    return entries.map((entry) => entry && files[entry.name]);
  }
}
