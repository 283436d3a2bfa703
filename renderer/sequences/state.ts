import { create } from 'zustand';
import type { JobId } from '../../shared/bridge/bridge.ts';
import type {
  Channel,
  CoderName,
  Coding,
  Cost,
  Encoding,
  OpenedSequence,
  Reception,
  Smoothing,
  Take,
  Upconversion,
} from '../../shared/bridge/sequenceBridge.ts';
import type { History } from '../../shared/editing/history.ts';
import type { Timing } from '../../shared/runtime/playhead.ts';
import type { BodyRig, JointName } from '../../shared/sequence3d/upconvert/rig.ts';
import { backend } from '../core/state/bridge.ts';
import { useSequenceTiming } from '../core/state/clocks.ts';
import { cancelJob, runJob } from '../core/state/jobs.ts';

export type Mode = 'compress' | 'stream' | 'upconvert';

export interface Source extends OpenedSequence {
  name: string;
  path: string;
  /** The id of the temporary folder that `path` lies in, if it was dropped. */
  upload: string | null;
}

export interface RatePoint extends Cost {
  coder: CoderName;
  bits: number;
}

/** Results keep the settings that gave them. While those are not the present ones, the result is out of date. */
export interface SequencesState {
  source: Source | null;
  mode: Mode;
  coding: Coding;
  encoding: (Encoding & { coding: Coding }) | null;
  /** All that has been measured of this source, with the present `keepOrder`. */
  points: RatePoint[];
  measuring: boolean;
  channel: Channel;
  reception: (Reception & { channel: Channel; sent: Take }) | null;
  /** Why the work that follows the settings has stopped. */
  halted: string | null;
  rig: History<BodyRig> | null;
  draggedRig: BodyRig | null;
  joint: JointName | null;
  smoothing: Smoothing;
  upconversion: (Upconversion & { rig: BodyRig; smoothing: Smoothing }) | null;
  upconverting: boolean;
  /** Before and after, in place of the joints. */
  comparing: boolean;
}

export const nothingOpen = {
  source: null,
  encoding: null,
  points: [],
  measuring: false,
  reception: null,
  halted: null,
  rig: null,
  draggedRig: null,
  joint: null,
  upconversion: null,
  upconverting: false,
  comparing: false,
} satisfies Partial<SequencesState>;

export const useSequences = create<SequencesState>(() => ({
  ...nothingOpen,
  mode: 'compress',
  coding: { coder: 'best', bits: 12, keepOrder: false, frameRate: 30 },
  channel: { loss: 0.1, burst: 3, intra: 15, seed: 1 },
  smoothing: { factor: 3, method: 'refined' },
}));

export function discard(id: string): void {
  // Whatever stays goes when the window closes.
  backend.discardTake(id).catch(() => {});
}

function keptOnDisk({ source, encoding, reception, upconversion }: SequencesState): string[] {
  const ids = [source, encoding, reception, upconversion].map((result) => result?.take.id);
  return [...ids, source?.upload].filter((id) => typeof id === 'string');
}

useSequences.subscribe((now, before) => {
  const kept = keptOnDisk(now);
  for (const id of keptOnDisk(before)) if (!kept.includes(id)) discard(id);
});

/** `runJob`, for work that is of no use once `source` is closed. It is cancelled then. */
export function runJobFor<Result>(
  source: Source,
  label: string,
  work: (job: JobId, signal: AbortSignal) => Promise<Result>,
): Promise<Result | null> {
  return runJob(label, (job, signal) => {
    signal.addEventListener(
      'abort',
      useSequences.subscribe((state) => state.source !== source && cancelJob(job)),
    );
    return work(job, signal);
  });
}

/** Takes up a job's result, unless another sequence has been opened since. */
export function adopt(source: Source, take: Take, result: Partial<SequencesState>): boolean {
  const isWanted = useSequences.getState().source === source;
  if (isWanted) useSequences.setState(result);
  else discard(take.id);
  return isWanted;
}

/** Changes some of a group of settings. Settings that stay the same keep their identity, and so their results. */
export function adjust<Group extends 'coding' | 'channel' | 'smoothing'>(
  group: Group,
  change: Partial<SequencesState[Group]>,
): void {
  const before = useSequences.getState()[group];
  if (Object.entries(change).every(([key, value]) => Reflect.get(before, key) === value)) return;
  useSequences.setState({ [group]: { ...before, ...change }, halted: null });
  if ('keepOrder' in change) useSequences.setState({ points: [] });
}

export function currentEncoding(
  { encoding, coding }: SequencesState = useSequences.getState(),
): SequencesState['encoding'] {
  return encoding?.coding === coding ? encoding : null;
}

export function currentReception(state: SequencesState = useSequences.getState()): SequencesState['reception'] {
  const { reception, channel } = state;
  return reception?.channel === channel && reception.sent === currentEncoding(state)?.take ? reception : null;
}

export function shownUpconversion(state: SequencesState = useSequences.getState()): SequencesState['upconversion'] {
  return state.mode === 'upconvert' && state.comparing ? state.upconversion : null;
}

export function sequenceTiming(state: SequencesState = useSequences.getState()): Timing | null {
  const smoothed = shownUpconversion(state);
  const take = (smoothed ?? state.source)?.take;
  const frameRate = state.coding.frameRate * (smoothed?.smoothing.factor ?? 1);
  return take ? { frameCount: take.frameCount, frameRate } : null;
}

useSequences.subscribe((state) => useSequenceTiming.setState({ timing: sequenceTiming(state) }));
