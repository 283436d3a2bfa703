import { InputError } from '../../../../../shared/errors.ts';
import { decodeText } from '../../../../../shared/text.ts';
import { readingNow, readWhole } from '../../../files.ts';
import { locateLink } from '../../../links.ts';
import { GLB, isGlb } from './glbFormat.ts';
import { checkGltf, type Gltf } from './schema.ts';

/** Extensions that a reader of shapes alone can pass over, or that only allow more types of number. */
const HARMLESS = /^(KHR|EXT)_(materials_|texture_|lights_|mesh_quantization$|animation_pointer$)/;

function splitGlb(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number): number => {
    if (at + 4 > bytes.length) throw new InputError('the file is cut short');
    return view.getUint32(at, true);
  };
  if (word(4) !== GLB.version) throw new InputError(`it is glTF ${word(4)}, and only glTF 2 is read`);
  const end = word(8);
  if (end > bytes.length) throw new InputError(`the file is cut short: it has ${bytes.length} of its ${end} bytes`);
  if (word(16) !== GLB.json) throw new InputError('it does not start with a JSON chunk');
  const next = 20 + word(12);
  const hasBinary = next < end && word(next + 4) === GLB.binary;
  return {
    text: bytes.subarray(20, next),
    binary: hasBinary ? bytes.subarray(next + 8, next + 8 + word(next)) : undefined,
  };
}

function parseJson(text: Uint8Array): unknown {
  if (text.length === 0) throw new InputError('the file is empty');
  try {
    return JSON.parse(decodeText(text));
  } catch (error) {
    throw new InputError(`its JSON cannot be read: ${(error as Error).message}`);
  }
}

/** Pictures are never opened. */
export function readGltfFile(path: string): { gltf: Gltf; buffers: Uint8Array[] } {
  const bytes = readWhole(path);
  const { text, binary } = isGlb(bytes) ? splitGlb(bytes) : { text: bytes };
  const gltf = checkGltf(parseJson(text));
  const needed = gltf.extensionsRequired.find((extension) => !HARMLESS.test(extension));
  if (needed) throw new InputError(`it needs the extension ${needed}, which is not read: export it without that`);
  const files = new Map<string, Uint8Array>();
  const buffers = gltf.buffers.map(({ uri }, index): Uint8Array => {
    if (uri === undefined) return (index === 0 && binary) || new Uint8Array();
    if (/^data:/i.test(uri)) return Buffer.from(uri.slice(uri.indexOf(',') + 1), 'base64');
    return readingNow(uri.slice(0, 200), () => {
      const file = locateLink(uri, path, 'glTF');
      const contents = files.get(file) ?? readWhole(file);
      files.set(file, contents);
      return contents;
    });
  });
  return { gltf, buffers };
}
