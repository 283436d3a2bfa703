const SYMBOL_BITS = 8;
const RESET = 1 << SYMBOL_BITS;
const END = RESET + 1;
const MOST_CODES = 4096;
const BLOCK = 255;

/** Each with its length before it, and an empty one last. */
function inBlocks(bytes: Uint8Array): Uint8Array {
  const blocks = new Uint8Array(2 + bytes.length + Math.ceil(bytes.length / BLOCK));
  blocks[0] = SYMBOL_BITS;
  for (let from = 0, to = 1; from < bytes.length; from += BLOCK, to += BLOCK + 1) {
    blocks[to] = Math.min(BLOCK, bytes.length - from);
    blocks.set(bytes.subarray(from, from + BLOCK), to + 1);
  }
  return blocks;
}

/** GIF89a's table-based image data (clause 22 and appendix F), for one pixel or more. */
export function compressLzw(indices: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(indices.length * 1.51) + 8);
  /** By the code of a string and the symbol that follows it; 0 for none. */
  const longer = new Uint16Array(MOST_CODES << SYMBOL_BITS);
  const entries = new Int32Array(MOST_CODES);
  let nextCode = END + 1;
  let length = 0;
  let pending = 0;
  let pendingBits = 0;

  function write(code: number): void {
    pending |= code << pendingBits;
    // As wide as the highest code that has been given out.
    pendingBits += 32 - Math.clz32(Math.min(nextCode, MOST_CODES) - 1);
    for (; pendingBits >= 8; pendingBits -= 8, pending >>= 8) bytes[length++] = pending;
  }

  write(RESET);
  let string = indices[0];
  for (let at = 1; at < indices.length; at++) {
    const entry = (string << SYMBOL_BITS) | indices[at];
    if (longer[entry] !== 0) {
      string = longer[entry];
      continue;
    }
    write(string);
    string = indices[at];
    if (nextCode < MOST_CODES) {
      entries[nextCode] = entry;
      longer[entry] = nextCode++;
    } else {
      write(RESET);
      while (nextCode > END + 1) longer[entries[--nextCode]] = 0;
    }
  }
  write(string);
  // The reader counts a code for that string too.
  nextCode++;
  write(END);
  if (pendingBits > 0) bytes[length++] = pending;
  return inBlocks(bytes.subarray(0, length));
}
