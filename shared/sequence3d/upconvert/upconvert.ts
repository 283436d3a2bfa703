import { InputError } from '../../errors.ts';
import type { ProgressListener } from '../../progress.ts';
import type { Capture, Mesh3 } from '../sequence.ts';
import type { Bridge, Follower } from './follower.ts';
import { followPlainly } from './plain.ts';
import { proposeRig } from './propose.ts';
import { followRefined } from './refined.ts';
import type { BodyRig } from './rig.ts';
import { rigFits, rigLiesIn } from './segments.ts';
import { surfaceFault } from './surface.ts';

export const METHODS = ['refined', 'plain'] as const;

export interface UpconvertOptions {
  factor: number;
  /** The joints in the first frame; proposed if absent. */
  rig?: BodyRig;
  method?: (typeof METHODS)[number];
}

/** `frame` is given where the way from that frame of the capture to the next could not be tracked cleanly. */
type Warn = (message: string, frame?: number) => void;

const FOLLOWERS = { refined: followRefined, plain: followPlainly };

const TROUBLES = {
  recovered: 'tracking was lost and found again; check the new frames there',
  partial: 'part of the surface could not be followed, and may jump or stretch',
  lost: 'tracking was lost, so the nearer frame is repeated; it starts afresh after that',
};

function startFollowing(
  mesh: Mesh3,
  index: number,
  { rig, method = 'refined' }: UpconvertOptions,
  warn: Warn,
): Follower {
  if (rig && index === 0) {
    if (rigLiesIn(mesh, rig)) return FOLLOWERS[method](mesh, rig);
    warn('the rig does not lie in the body of frame 0, so joints are proposed instead; is it for another capture?');
  }
  const proposed = proposeRig(mesh);
  if (rigFits(mesh, proposed)) return FOLLOWERS[method](mesh, proposed);
  const finding = `no human figure was found in frame ${index}`;
  if (method === 'plain')
    throw new InputError(`${finding}, and the plain method needs one: give a rig, or use the refined method`);
  warn(`${finding}, so its surface is followed without a skeleton`);
  return FOLLOWERS[method](mesh, null);
}

interface Link {
  mesh: Mesh3;
  /** From the frame before. */
  bridge: Bridge;
}

/** Each frame with the way to it. Tracking starts again after a frame that has no surface. */
function* track(capture: Capture, options: UpconvertOptions, warn: Warn): Generator<Link> {
  let follow: Follower | null = null;
  let before: Mesh3 | null = null;
  let bridged = false;
  let firstFault: string | null = null;
  for (let index = 0; index < capture.frameCount; index++) {
    const mesh = capture.frame(index);
    const fault = surfaceFault(mesh);
    let bridge: Bridge = { outcome: 'lost' };
    if (fault) {
      firstFault ??= `frame ${index} ${fault}`;
      warn(`frame ${index} ${fault}, so the frames around it are repeated`);
      follow = null;
    } else if (before) {
      follow ??= startFollowing(before, index - 1, options, warn);
      bridge = follow(mesh);
      bridged = true;
      if (bridge.outcome !== 'followed')
        warn(`between frames ${index - 1} and ${index}, ${TROUBLES[bridge.outcome]}`, index - 1);
    }
    before = fault ? null : mesh;
    yield { mesh, bridge };
  }
  if (!bridged) throw new InputError(`${firstFault}, and up-conversion needs two frames in a row with a surface`);
}

/**
 * (N − 1)·factor + 1 frames, made as they are asked for. Every factor-th is an original, and each of the others has the
 * topology of an original beside it. Warnings count frames as the capture does, from 0.
 */
export function* upconvert(
  capture: Capture,
  options: UpconvertOptions,
  warn: Warn,
  onProgress?: ProgressListener,
): Generator<Mesh3> {
  const { factor } = options;
  const { frameCount } = capture;
  if (!Number.isInteger(factor) || factor < 1) throw new InputError('the factor must be a whole number, 1 or more');
  if (frameCount < 2) {
    throw new InputError(`it has ${frameCount === 1 ? 'only one frame' : 'no frames'}, and up-conversion needs two`);
  }
  if (factor === 1) {
    for (let index = 0; index < frameCount; index++) yield capture.frame(index);
    return;
  }
  let steps = 0;
  const advance = (): void => onProgress?.(++steps / (frameCount + (frameCount - 1) * (factor - 1)));
  function* span(from: Mesh3, { mesh, bridge }: Link): Generator<Mesh3> {
    for (let step = 1; step < factor; step++) {
      const t = step / factor;
      const nearer = t <= 0.5 ? from : mesh;
      // A copy, so that a caller can tell the originals by identity.
      yield bridge.outcome === 'lost' ? { ...nearer } : bridge.at(t);
      advance();
    }
    yield mesh;
  }
  // Tracking runs a frame ahead of drawing.
  const links: Link[] = [];
  for (const link of track(capture, options, warn)) {
    advance();
    if (links.push(link) === 1) yield link.mesh;
    if (links.length < 3) continue;
    yield* span(links[0].mesh, links[1]);
    links.shift();
  }
  yield* span(links[0].mesh, links[1]);
}
