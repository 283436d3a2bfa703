import { crc32, deflateSync } from 'node:zlib';
import { type LoadOptions, loadBundle } from '../../electron/backend/load.ts';

/** As the studio and the command line open it. `bitmap` is the picture of its first layer. */
export async function open(
  name: string,
  contents: Uint8Array | string,
  options: Partial<LoadOptions> & { path?: string } = {},
) {
  const warnings: string[] = [];
  const file = { name, bytes: Uint8Array.from(Buffer.from(contents)), path: options.path };
  const bundle = await loadBundle(file, { ...options, warn: (message) => warnings.push(message) });
  const [actor] = bundle.project.scenes[0].actors;
  return { bundle, actor, warnings, bitmap: bundle.pictures[actor.layers[0].source?.picture] };
}

function word(value: number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** From the bytes of its rows, each with its filter. `chunks` go before the pixels. */
export function pngOf([width, height, depth, colorType]: number[], rows: number[] | Uint8Array | null, chunks = {}) {
  const all = {
    IHDR: [...word(width), ...word(height), depth, colorType, 0, 0, 0],
    ...chunks,
    ...(rows && { IDAT: deflateSync(Buffer.from(rows)) }),
    IEND: [],
  };
  const parts = Object.entries(all).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

export function svgOf(attributes: string, content: string) {
  return `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
}
