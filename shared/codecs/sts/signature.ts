import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';

const SIGNATURE = 0x56;
/** The high bit marks the streams whose clauses 4.6.8 to 5 are Sinew's own. */
const VERSION = 0x8001;

export const SIGNATURE_BYTES = 3;

function spelled(version: number): string {
  return `0x${version.toString(16).padStart(4, '0')}`;
}

/** Of any version, so that the decoder can say why it refuses one; but no text that happens to begin with a V. */
export function isSts([signature, version = 0]: Uint8Array): boolean {
  return signature === SIGNATURE && (version < 0x09 || version > 0x7e);
}

export function writeSignature(writer: BitWriter): void {
  writer.unsigned(SIGNATURE, 8);
  writer.unsigned(VERSION, 16);
}

export function readSignature(reader: BitReader): void {
  if (reader.unsigned('signature', 8) !== SIGNATURE) {
    throw new StreamError('it is not a Synthesized Texture stream', 'signature', 0);
  }
  const version = reader.unsigned('version', 16);
  if (version === VERSION) return;
  const why = version > VERSION ? 'is newer than this Sinew' : 'is not Sinew’s, and needs clauses that Sinew lacks';
  throw new StreamError(`version ${spelled(version)} ${why}; only ${spelled(VERSION)} can be read`, 'version', 8);
}
