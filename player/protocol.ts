import type { Size } from '../shared/geometry/vector.ts';
import type { ActorMove, Moment, SceneInfo } from './types.ts';

/* The page sends its worker a stream's bytes, and then asks for frames. Each message gets one reply, in order. */

export interface Contents {
  title: string;
  scenes: SceneInfo[];
  /** For each scene: the size at which its author means it to be shown, and the frame that stands for it. */
  posters: (Size & { frame: number })[];
}

export interface FrameRequest extends Moment {
  scale: number;
  /** By an actor's name or number. */
  moves: [actor: string | number, move: ActorMove][];
}

export type Reply<Value> = { value: Value } | { error: string };
