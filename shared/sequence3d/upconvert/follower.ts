import type { Mesh3 } from '../sequence.ts';

/** What lies between two frames. `at` takes a time from 0 to 1. */
export type Bridge =
  | { outcome: 'lost' }
  | {
      /** `recovered` was lost and found again by a wider search. In `partial`, some of the surface found no match. */
      outcome: 'followed' | 'recovered' | 'partial';
      at: (t: number) => Mesh3;
    };

/**
 * Takes the frames after the first, one at a time, and bridges each from the one before. A bridge is drawn only once
 * the next has been made, so that its paths can curve into that one.
 */
export type Follower = (next: Mesh3) => Bridge;
