import JSON5 from 'json5';
import { InputError } from './errors.ts';
import { decodeText } from './text.ts';

/** Our documents are nested about 15 deep. A parser takes some hundred bytes for each bracket that is open. */
const MAX_NESTING = 64;

function checkNesting(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') quoted = !quoted;
    else if (character === '\n') quoted = false;
    else if (quoted) continue;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_NESTING) {
      throw new InputError(`its brackets are nested more than ${MAX_NESTING} deep`);
    }
  }
}

/** JSON5 allows comments and trailing commas and places its errors, but is too slow to be tried first. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError('the file is empty');
  checkNesting(text);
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
