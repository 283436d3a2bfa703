import { decode, ExtensionCodec, encode } from '@msgpack/msgpack';
import { beginUnpacking, fromRuns, toRuns } from '../image/runs.ts';
import type { HostEvent } from './bridge.ts';
import type { Call } from './wire.ts';

/* The browser host's WebSocket: birpc messages in MessagePack. */

export const socketPath = '/bridge';

export interface HostFunctions {
  callBackend: Call;
}

export interface PageFunctions {
  notify(event: HostEvent): void;
  /** A page has been asked for, which may be about to replace this one. */
  beforeReload(): Promise<void>;
}

/** What the runs of one message may unpack to. */
const MAX_UNPACKED_BYTES = 2 ** 32;
/** Merely receiving more is enough work for one task. */
const LARGE_BYTES = 2 ** 18;

type Unpacker = (runs: Uint32Array) => Uint8Array;

// Plain MessagePack would hand out views of the whole message, which keep it alive and travel with it to workers.
// It would also turn every typed array into bytes.
const extensionCodec = new ExtensionCodec<Unpacker>();
// The lowest type is tried first.
extensionCodec.register({
  type: 0,
  encode(value: unknown): Uint8Array | null {
    const runs = value instanceof Uint8Array ? toRuns(value) : null;
    return runs && new Uint8Array(runs.buffer);
  },
  decode: (bytes, _type, unpack) => unpack(new Uint32Array(new Uint8Array(bytes).buffer)),
});
[Uint8Array, Int32Array, Uint32Array, Float64Array, Float32Array, Int16Array].forEach((Kind, index) => {
  extensionCodec.register({
    type: index + 1,
    encode: (value: unknown): Uint8Array | null =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    decode: (bytes: Uint8Array): ArrayBufferView => new Kind(new Uint8Array(bytes).buffer),
  });
});
// A project is JSON data of many small objects, which the engine's own JSON handles many times faster.
extensionCodec.register({
  type: 7,
  encode: (value: unknown): Uint8Array | null =>
    isProject(value) ? new TextEncoder().encode(JSON.stringify(value)) : null,
  decode: (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder().decode(bytes)),
});

function isProject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'scenes' in value && Array.isArray(value.scenes);
}

/** Its pictures are whole once each of the fillings has been run, so a few bytes cannot yet have filled the memory. */
function beginDecoding(message: Uint8Array | ArrayBuffer): { decoded: unknown; fillings: Iterable<void>[] } {
  const fillings: Iterable<void>[] = [];
  let unpacked = 0;
  const context: Unpacker = (runs) => {
    const { bytes, filling } = beginUnpacking(runs);
    unpacked += bytes.length;
    if (unpacked > MAX_UNPACKED_BYTES) throw new RangeError('the message unpacks to more than 4 GiB');
    fillings.push(filling);
    return bytes;
  };
  return { decoded: decode(message, { extensionCodec, context, maxArrayLength: message.byteLength }), fillings };
}

/** Options for both ends. There is no time limit: jobs are cancelled, and a lost socket ends every call. */
export const socketOptions = {
  serialize: (message: unknown): Uint8Array =>
    encode(message, { extensionCodec, context: fromRuns, ignoreUndefined: true }),
  deserialize(message: Uint8Array | ArrayBuffer): unknown {
    const { decoded, fillings } = beginDecoding(message);
    for (const filling of fillings) Array.from(filling);
    return decoded;
  },
  timeout: -1,
};

/** For the page, which must not stall on a message of many pictures: it waits for `pause` between slices of the work. */
export async function decodeInSlices(message: Uint8Array | ArrayBuffer, pause: () => Promise<void>): Promise<unknown> {
  const { decoded, fillings } = beginDecoding(message);
  if (message.byteLength > LARGE_BYTES) await pause();
  for (const filling of fillings) {
    for (const _slice of filling) await pause();
    await pause();
  }
  return decoded;
}
