import { decode, ExtensionCodec, encode } from '@msgpack/msgpack';
import type { HostEvent } from './bridge.ts';
import type { Call } from './wire.ts';

/* The browser host's WebSocket: birpc messages in MessagePack. */

export const socketPath = '/bridge';

export interface HostFunctions {
  callBackend: Call;
}

export interface PageFunctions {
  notify(event: HostEvent): void;
}

// Plain MessagePack would hand out views of the whole message, which keep it alive and travel with it to workers.
// It would also turn every typed array into bytes.
const extensionCodec = new ExtensionCodec();
[Uint8Array, Int32Array, Uint32Array, Float64Array].forEach((Kind, type) => {
  extensionCodec.register({
    type,
    encode: (value: unknown): Uint8Array | null =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    decode: (bytes: Uint8Array): ArrayBufferView => new Kind(new Uint8Array(bytes).buffer),
  });
});

/** Options for both ends. There is no time limit: jobs are cancelled, and a lost socket ends every call. */
export const socketOptions = {
  serialize: (message: unknown): Uint8Array => encode(message, { extensionCodec, ignoreUndefined: true }),
  deserialize: (bytes: Uint8Array | ArrayBuffer): unknown => decode(bytes, { extensionCodec }),
  timeout: -1,
};
