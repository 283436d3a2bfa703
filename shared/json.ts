import JSON5 from 'json5';
import { InputError } from './errors.ts';
import { decodeText } from './text.ts';

/** JSON5 allows comments and trailing commas and places its errors, but is too slow to be tried first. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError('the file is empty');
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON5.parse(text);
    } catch (error) {
      const cause = (error as Error).message.replace('JSON5: ', '').replace(/(\d+):(\d+)$/, 'line $1, column $2');
      throw new InputError(`this is not JSON: ${cause}`);
    }
  }
}
