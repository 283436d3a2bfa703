import { type ReactNode, useCallback } from 'react';
import { useAnswer } from '../../core/controls/useAnswer.ts';
import { streamClock } from '../../core/state/clocks.ts';
import { runQuietJob } from '../../core/state/jobs.ts';
import { useLook } from '../../sequences/look.ts';
import { readLoose } from '../../sequences/open.ts';
import { discard, type Source } from '../../sequences/state.ts';
import { useFrames } from '../../sequences/view/frames.ts';
import { MeshView } from '../../sequences/view/MeshView.tsx';

const NAME = 'stream.mesh3';

/** The decoded frames stay on the backend's disk until `signal` aborts. */
async function decode(bytes: Uint8Array, signal: AbortSignal): Promise<Source> {
  const files = [{ name: NAME, read: async (): Promise<Uint8Array> => bytes }];
  const source = await runQuietJob(signal, (job) => readLoose(job, signal, NAME, files));
  const release = (): void => discard(source.take.id);
  discard(source.upload);
  if (!signal.aborted) useLook.setState({ follow: source.travels });
  if (signal.aborted) release();
  else signal.addEventListener('abort', release);
  return source;
}

function Decoded({ source: { take, cloud, triangles, colors } }: { source: Source }): ReactNode {
  const index = streamClock.use((state) => state.frame);
  const { frames, behind } = useFrames([{ take, index }]);
  const shape = frames.length > 0 ? { positions: frames[0].positions, triangles, colors } : null;
  const detail = index < take.frameCount ? undefined : `frame ${take.frameCount - 1}, the last that is whole`;
  return <MeshView cloud={cloud} panes={[{ title: 'Decoded', detail, shape }]} busy={behind} />;
}

/** What a `.mesh3` decodes to, at the playhead. */
export default function SequencePicture({ bytes }: { bytes: Uint8Array }): ReactNode {
  const { value, error } = useAnswer(useCallback((signal) => decode(bytes, signal), [bytes]));
  if (value) return <Decoded source={value} />;
  return (
    <div className="empty grow" aria-busy={!error}>
      <p>{error ?? 'Decoding…'}</p>
    </div>
  );
}
