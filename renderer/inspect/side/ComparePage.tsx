import { type ReactNode, useState } from 'react';
import { bundleFromPicture } from '../../../shared/document/create.ts';
import type { Bundle } from '../../../shared/document/document.ts';
import type { Side } from '../../../shared/inspect/compare.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import { unpackInspection } from '../../../shared/inspect/packedInspection.ts';
import { ChoiceField, Fact } from '../../core/controls/fields.tsx';
import { fileName } from '../../core/controls/format.ts';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { Switch } from '../../core/controls/Switch.tsx';
import { backend } from '../../core/state/bridge.ts';
import { streamClock } from '../../core/state/clocks.ts';
import { useDocument } from '../../core/state/document.ts';
import { inspectedScene, inspectedSceneIndex, show, useInspector } from '../../core/state/inspector.ts';
import { reportProgress, runJob } from '../../core/state/jobs.ts';
import { chooseFileToOpen } from '../../files/choose.tsx';
import { matchesFilter, pictureFilter, projectFilter, streamFilter } from '../../files/filters.ts';
import { startAnalyzer, useReference } from '../analysis.ts';
import { describePsnr } from '../canvas/Legend.tsx';
import type { Session } from '../session.ts';
import { Facts } from './FieldDetails.tsx';
import { GAINS } from './OverlaysPage.tsx';

const comparable = {
  name: 'Pictures, projects and streams',
  extensions: [pictureFilter, projectFilter, streamFilter].flatMap(({ extensions }) => extensions),
};

async function readReference(job: string, path: string): Promise<Bundle> {
  const name = fileName(path);
  // Opening a picture would vectorize it, which a comparison has no use for.
  if (matchesFilter(name, pictureFilter)) return bundleFromPicture(name, await backend.readPicture(job, path), 0);
  const opened = await backend.open(job, { path }, null);
  if (opened.kind !== 'stream') return opened.bundle;
  const { decoded, problems } = unpackInspection(opened.packed);
  if (!decoded || problems[0]?.severity === 'error') throw new Error(`${name}: ${problems[0].message}`);
  return decoded;
}

function compareWith(reference: { name: string; bundle: Bundle } | 'project'): void {
  useInspector.setState({ reference });
  if (useInspector.getState().showing !== 'difference') show('split');
}

async function chooseReference(): Promise<void> {
  const path = await chooseFileToOpen('Compare with', comparable);
  const bundle = path && (await runJob(`Opening ${fileName(path)}`, (job) => readReference(job, path)));
  if (path && bundle) compareWith({ name: fileName(path), bundle });
}

interface Totals {
  reference: Side;
  psnr: number;
  ssim: number;
  worst: { frame: number; psnr: number };
}

/** The PSNR is that of the mean squared error. */
function measureAll(
  inspection: Inspection,
  sceneIndex: number,
  frameCount: number,
  reference: Side,
): Promise<Totals | null> {
  return runJob('Comparing every frame', async (job, signal) => {
    const analyzer = startAnalyzer(signal, inspection);
    await analyzer.holdReference(reference);
    let [error, similarity] = [0, 0];
    let worst = { frame: 0, psnr: Number.POSITIVE_INFINITY };
    for (let frame = 0; frame < frameCount; frame++) {
      const { psnr, ssim } = await analyzer.compare(sceneIndex, frame, null);
      error += 10 ** (-psnr / 10) / frameCount;
      similarity += ssim / frameCount;
      if (psnr < worst.psnr) worst = { frame, psnr };
      reportProgress(job, (frame + 1) / frameCount);
    }
    return { reference, psnr: -10 * Math.log10(error), ssim: similarity, worst };
  });
}

function AllFrames({
  inspection,
  frameCount,
  reference,
}: {
  inspection: Inspection;
  frameCount: number;
  reference: Side;
}): ReactNode {
  const [totals, setTotals] = useState<Totals | null>(null);
  return (
    <Section title="All frames">
      {totals?.reference === reference ? (
        <Facts
          facts={{
            PSNR: describePsnr(totals.psnr),
            SSIM: totals.ssim.toFixed(4),
            Worst: Number.isFinite(totals.worst.psnr) && (
              <button type="button" className="remark" onClick={() => streamClock.seek(totals.worst.frame)}>
                frame {totals.worst.frame}, {describePsnr(totals.worst.psnr)}
              </button>
            ),
          }}
        />
      ) : (
        <button
          type="button"
          className="button"
          onClick={() => measureAll(inspection, inspectedSceneIndex(), frameCount, reference).then(setTotals)}
        >
          Measure
        </button>
      )}
    </Section>
  );
}

export function ComparePage({ session }: { session: Session }): ReactNode {
  const { showing, differenceGain } = useInspector();
  const hasProject = useDocument((state) => Boolean(state.history));
  const reference = useReference(inspectedSceneIndex());
  const scene = inspectedScene();
  if (!scene) return <Hint>There is no picture to compare.</Hint>;
  return (
    <>
      <Section title="Compare with">
        <div className="actions">
          <button
            type="button"
            className="button"
            disabled={!hasProject}
            title="The pictures of the open project"
            onClick={() => compareWith('project')}
          >
            The source
          </button>
          <button
            type="button"
            className="button"
            title="A picture, a project or another stream"
            onClick={chooseReference}
          >
            A file…
          </button>
        </div>
        {reference && (
          <>
            <Fact label="Reference">
              <span className="truncate">{reference.name}</span>
            </Fact>
            <Switch
              label="Comparison"
              className="pages"
              value={showing === 'split' || showing === 'difference' ? showing : 'picture'}
              choices={[
                { value: 'picture', label: 'Off' },
                { value: 'split', label: 'Split' },
                { value: 'difference', label: 'Difference' },
              ]}
              onChange={show}
            />
          </>
        )}
        {reference && showing === 'difference' && (
          <ChoiceField
            label="Amplify"
            value={differenceGain}
            choices={GAINS}
            onChange={(differenceGain) => useInspector.setState({ differenceGain })}
          />
        )}
      </Section>
      {reference && scene.frameCount > 1 && (
        <AllFrames inspection={session.inspection} frameCount={scene.frameCount} reference={reference.side} />
      )}
      <Hint>
        PSNR is of red, green and blue, and SSIM of luma. Both lay the pictures over white, at the stream’s size.
      </Hint>
    </>
  );
}
