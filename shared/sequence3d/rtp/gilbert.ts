/** Numbers from 0 up to 1, the same in every engine: a Weyl sequence through the finalizer of MurmurHash3. */
export function seededRandom(seed: number): () => number {
  let state = scramble(seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state) / 2 ** 32;
  };
}

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/**
 * Gilbert's two-state channel. Each call tells whether the next packet is lost: a share `loss` of them is, in bursts of
 * `burst` on average. Above a share of burst / (burst + 1) no such channel exists, and the bursts grow as they must.
 */
export function gilbertChannel(loss: number, burst: number, random: () => number): () => boolean {
  const recovery = Math.min(1 / burst, (1 - loss) / loss);
  const failure = loss / (burst * (1 - loss));
  let lost = random() < loss;
  return () => {
    lost = lost ? random() >= recovery : random() < failure;
    return lost;
  };
}
