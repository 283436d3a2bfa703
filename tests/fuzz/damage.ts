/* Seeded damage to bytes, to the words of a text, and to the values of a JSON document. */

export type Random = () => number;
export type Damage = (bytes: Uint8Array, random: Random) => Uint8Array;

export const below = (count: number, random: Random) => Math.floor(random() * count);
export const oneOf = <Item>(items: readonly Item[], random: Random) => items[below(items.length, random)];

const extremeBytes = [[0], [255], [127], [128], [0, 0, 0, 0], [255, 255], [255, 255, 255, 255], [127, 255, 255, 255]];
const extremeNumbers = [0, -1, 1, 0.5, 255, 256, 4096, 65535, 65536, 1e6, -1e6, 2 ** 24, 2 ** 31, -(2 ** 31), 2 ** 32];
const absurdNumbers = [2 ** 53 - 1, 1e30, -1e30, 1e308, -1e308, 1e-9, 1e-300, 5e-324];
const oddValues = [null, true, '', 'x', '__proto__', 'constructor', [], {}, [[]], [0]];
const oddWords = ['', 'NaN', 'inf', '1e999', '-', '/', '//', '\\\n', '#', '\0', '\n', '9'.repeat(500)];

function spliced(bytes: Uint8Array, at: number, removed: number, inserted: ArrayLike<number> = []) {
  return Buffer.concat([bytes.subarray(0, at), Uint8Array.from(inserted), bytes.subarray(at + removed)]);
}

function runOf(bytes: Uint8Array, random: Random) {
  const start = below(bytes.length, random);
  return bytes.subarray(start, start + 1 + below(2 ** below(7, random), random));
}

function overwritten(bytes: Uint8Array, at: number, run: ArrayLike<number>) {
  return spliced(bytes, at, run.length, run).subarray(0, bytes.length);
}

const byteFaults: ((bytes: Uint8Array, at: number, random: Random) => Uint8Array)[] = [
  (bytes, at, random) => overwritten(bytes, at, [bytes[at] ^ (1 << below(8, random))]),
  (bytes, at, random) => overwritten(bytes, at, [bytes[at] ^ (1 << below(8, random))]),
  (bytes, at, random) => overwritten(bytes, at, [below(256, random)]),
  (bytes, at, random) => overwritten(bytes, at, oneOf(extremeBytes, random)),
  (bytes, at, random) => overwritten(bytes, at, runOf(bytes, random)),
  (bytes, at, random) => spliced(bytes, at, 0, runOf(bytes, random)),
  (bytes, at, random) => spliced(bytes, at, runOf(bytes, random).length),
  (bytes, at, random) => {
    const run = bytes.subarray(at, at + runOf(bytes, random).length);
    return spliced(bytes, at, 0, Buffer.concat(Array(2 ** below(8, random)).fill(run)));
  },
];

/** Mostly one fault, since a decoder stops at the first. */
function upToThree<Value>(value: Value, random: Random, harm: (value: Value) => Value) {
  let harmed = value;
  for (let left = oneOf([1, 1, 1, 2, 3], random); left > 0; left--) harmed = harm(harmed);
  return harmed;
}

export const damageBytes: Damage = (bytes, random) =>
  upToThree(bytes, random, (each) => oneOf(byteFaults, random)(each, below(each.length, random), random));

export const damageWords: Damage = (bytes, random) => {
  const words = Buffer.from(bytes).toString('latin1').split(/\b/);
  const stranger = () =>
    String(oneOf(oneOf<unknown[]>([extremeNumbers, absurdNumbers, oddWords, words], random), random));
  const harmed = upToThree(words, random, (each) => each.with(below(each.length, random), stranger()));
  return Buffer.from(harmed.join(''), 'latin1');
};

interface Slot {
  holder: Record<string, unknown>;
  key: string;
  /** Its path without the indices. */
  kind: string;
}

function slotsOf(holder: unknown, path = ''): Slot[] {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.entries(holder).flatMap(([key, value]) => {
    const kind = Array.isArray(holder) ? `${path}[]` : `${path}.${key}`;
    return [{ holder: holder as Slot['holder'], key, kind }, ...slotsOf(value, kind)];
  });
}

/** Each kind of field is as likely as any other, or else nearly all damage would fall on coordinates. */
function damageValue(document: unknown, random: Random) {
  const slots = slotsOf(document);
  if (slots.length === 0) return document;
  const kind = oneOf([...new Set(slots.map((slot) => slot.kind))], random);
  const alike = slots.filter((slot) => slot.kind === kind);
  const { holder, key } = oneOf(alike, random);
  const value = holder[key];
  const borrowed = () => {
    const others = slots.map((slot) => slot.holder[slot.key]).filter((other) => typeof other === typeof value);
    return oneOf(others, random);
  };
  const chance = random();
  if (chance < 0.1) delete holder[key];
  else if (chance < 0.2) holder[key] = structuredClone(oneOf(oddValues, random));
  else if (typeof value === 'number') {
    const extreme = oneOf(oneOf([extremeNumbers, absurdNumbers], random), random);
    for (const slot of chance < 0.4 ? alike : [{ holder, key }]) slot.holder[slot.key] = extreme;
  } else if (Array.isArray(value) && value.length > 0 && chance < 0.7) {
    const copies = Array(oneOf([0, 1, 9], random)).fill(oneOf(value, random));
    value.splice(below(value.length, random), below(3, random), ...copies);
  } else holder[key] = structuredClone(borrowed());
  return JSON.parse(JSON.stringify(document));
}

export const damageJson: Damage = (bytes, random) => {
  const document = upToThree(JSON.parse(Buffer.from(bytes).toString()), random, (each) => damageValue(each, random));
  return Buffer.from(JSON.stringify(document));
};
