import type { CoderName, Coding, Cost } from '../../shared/bridge/sequenceBridge.ts';
import { backend } from '../core/state/bridge.ts';
import { enterStretch } from '../core/state/jobs.ts';
import { discard, runJobFor, useSequences } from './state.ts';

export const coders: Record<CoderName, { label: string; color: string }> = {
  best: { label: 'Best', color: '#ffb454' },
  vertexwise: { label: 'Vertexwise', color: '#8fd3ff' },
  dpcm: { label: 'DPCM', color: '#5fd39a' },
};

export const coderNames = Object.keys(coders) as CoderName[];

const CURVE_BITS = [8, 10, 12, 14];

export function notePoint({ coder, bits, keepOrder }: Coding, cost: Cost): void {
  const { points, coding } = useSequences.getState();
  if (keepOrder !== coding.keepOrder) return;
  const others = points.filter((point) => point.coder !== coder || point.bits !== bits);
  useSequences.setState({ points: [...others, { ...cost, coder, bits }] });
}

/** The points of the rate-distortion curves that are not yet known. */
export function unmeasured(): Coding[] {
  const { points, coding } = useSequences.getState();
  return CURVE_BITS.flatMap((bits) => coderNames.map((coder) => ({ ...coding, coder, bits }))).filter(
    ({ coder, bits }) => !points.some((point) => point.coder === coder && point.bits === bits),
  );
}

/** Each point shows as soon as it is known, and stays if the rest is cancelled. */
export async function measureCurves(): Promise<void> {
  const { source } = useSequences.getState();
  if (!source) return;
  const codings = unmeasured();
  useSequences.setState({ measuring: true });
  await runJobFor(source, 'Measuring the coders', async (job, signal) => {
    for (const [at, coding] of codings.entries()) {
      enterStretch(job, at / codings.length, (at + 1) / codings.length);
      const { take, ...cost } = await backend.encodeSequence(job, source.take.id, coding);
      discard(take.id);
      if (signal.aborted) return;
      notePoint(coding, cost);
    }
  });
  if (useSequences.getState().source === source) useSequences.setState({ measuring: false });
}
