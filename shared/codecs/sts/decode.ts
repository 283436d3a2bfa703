import type { FieldLog } from '../../bits/fieldLog.ts';
import type { Project } from '../../document/document.ts';
import { StreamError } from '../../errors.ts';
import { AccessUnitDecoder } from './accessUnits.ts';

export { isSts } from './signature.ts';

/** An editable project, which encodes to the same bytes again. Throws a `StreamError`. */
export function decodeSts(bytes: Uint8Array, log?: FieldLog): Project {
  const decoder = new AccessUnitDecoder(log);
  decoder.push(bytes);
  return decoder.end();
}

/** For the inspector: of a damaged stream, every scene and actor that came whole before the fault. */
export function salvageSts(bytes: Uint8Array, log?: FieldLog): { project: Project | null; error: StreamError | null } {
  const decoder = new AccessUnitDecoder(log);
  try {
    decoder.push(bytes);
    return { project: decoder.end(), error: null };
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    return { project: decoder.project, error };
  }
}
