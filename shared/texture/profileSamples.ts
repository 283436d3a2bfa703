import type { Point } from '../geometry/vector.ts';

/** The standard leaves `quasiDistance` open. Ours is within 12% of the true length, and exact on the grid. */
function quasiDistance(a: Point, b: Point): number {
  const dx = Math.abs(b.x - a.x);
  const dy = Math.abs(b.y - a.y);
  return Math.max(dx, dy) + Math.min(dx, dy) / 2;
}

/** Which of a line's profiles are coded, and how the others follow from them (4.6.5.6, 4.6.7.5). */
export interface ProfileSamples {
  /** Indices of the points whose profile is coded. */
  coded: number[];
  /** For each point: its profile lies `t` of the way from sample `before` to the next; `t` is 0 at a coded one. */
  blends: { before: number; t: number }[];
}

export function profileSamples(points: readonly Point[], sampleDistance: number): ProfileSamples {
  const coded = [0];
  const blends = [{ before: 0, t: 0 }];
  let passed: number[] = [];
  let along = 0;
  for (let index = 1; index < points.length; index++) {
    along += quasiDistance(points[index - 1], points[index]);
    if (along <= sampleDistance && index < points.length - 1) {
      passed.push(along);
      continue;
    }
    for (const place of passed) blends.push({ before: coded.length - 1, t: place / (along || 1) });
    blends.push({ before: coded.length, t: 0 });
    coded.push(index);
    passed = [];
    along = 0;
  }
  return { coded, blends };
}
