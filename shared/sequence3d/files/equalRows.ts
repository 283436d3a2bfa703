interface EqualRows {
  /** The first row of each class, in order. */
  firsts: Uint32Array;
  /** The class of each row. */
  classes: Uint32Array;
}

/** Classes the rows of a table, `width` words each, by their content. A `Map` would hold only 16 million. */
export function findEqualRows(words: Uint32Array, width: number): EqualRows {
  const count = words.length / width;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const mask = slots.length - 1;
  const firsts = new Uint32Array(count);
  const classes = new Uint32Array(count);
  const equal = (a: number, b: number): boolean => {
    for (let at = 0; at < width; at++) if (words[a * width + at] !== words[b * width + at]) return false;
    return true;
  };
  let classCount = 0;
  for (let row = 0; row < count; row++) {
    let hash = 0;
    for (let at = 0; at < width; at++) {
      hash = Math.imul(hash ^ words[row * width + at], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    let slot = hash & mask;
    while (slots[slot] >= 0 && !equal(firsts[slots[slot]], row)) slot = (slot + 1) & mask;
    if (slots[slot] < 0) {
      slots[slot] = classCount;
      firsts[classCount++] = row;
    }
    classes[row] = slots[slot];
  }
  return { firsts: firsts.slice(0, classCount), classes };
}
