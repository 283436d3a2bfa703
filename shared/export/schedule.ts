/** In milliseconds. Browsers show a shorter frame for 100. */
export const LEAST_DELAY = 20;

/**
 * Delays in milliseconds, as whole ticks of `tick`. They are taken between rounded times, so that the length holds,
 * and frames are dropped where they would be too brief.
 */
export function schedule(frames: number[], frameRate: number, tick: number): { frames: number[]; delays: number[] } {
  const rate = Math.min(frameRate, 1000 / LEAST_DELAY);
  const count = Math.max(1, Math.floor(frames.length * (rate / frameRate) + 1e-9));
  const end = Math.max(LEAST_DELAY, (frames.length * 1000) / frameRate);
  const timeAt = (index: number): number => Math.round((index < count ? (index * 1000) / rate : end) / tick) * tick;
  return {
    frames: Array.from({ length: count }, (_, index) => frames[Math.floor(index * (frameRate / rate))]),
    delays: Array.from({ length: count }, (_, index) => timeAt(index + 1) - timeAt(index)),
  };
}
