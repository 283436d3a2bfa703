import type { JobId } from '../../shared/bridge/bridge.ts';
import { startHistory } from '../../shared/editing/history.ts';
import { backend } from '../core/state/bridge.ts';
import { cancelJob, runJob } from '../core/state/jobs.ts';
import { describeError } from '../core/state/messages.ts';
import { notePoint } from './curves.ts';
import { standUpright } from './rigging.ts';
import { adopt, currentEncoding, currentReception, type SequencesState, useSequences } from './state.ts';

/** A job that is cancelled costs a new thread, so one that is out of date may run this long, and show what it found. */
const GRACE_MILLISECONDS = 2500;

interface Step {
  label: string;
  /** All that its result depends on. */
  inputs: unknown[];
  run(job: JobId): Promise<void>;
}

/** The next thing that the mode on show is waiting for. */
function nextStep(state: SequencesState = useSequences.getState()): Step | null {
  const { source, mode, coding, channel } = state;
  if (!source || state.halted) return null;
  if (mode === 'upconvert') {
    const run = async (job: JobId): Promise<void> => {
      const rig = await backend.proposeRig(job, source.take.id);
      const now = useSequences.getState();
      if (now.source !== source || now.rig) return;
      if (source.isCapture) standUpright(rig);
      useSequences.setState({ rig: startHistory(rig) });
    };
    return state.rig ? null : { label: 'Finding the joints', inputs: [source], run };
  }
  const sent = currentEncoding(state)?.take;
  if (!sent) {
    const run = async (job: JobId): Promise<void> => {
      const encoding = await backend.encodeSequence(job, source.take.id, coding);
      if (adopt(source, encoding.take, { encoding: { ...encoding, coding } })) notePoint(coding, encoding);
    };
    return { label: `Encoding ${source.name}`, inputs: [source, coding], run };
  }
  if (mode !== 'stream' || currentReception(state)) return null;
  const run = async (job: JobId): Promise<void> => {
    const reception = await backend.simulateLoss(job, sent.id, channel);
    adopt(source, reception.take, { reception: { ...reception, channel, sent } });
  };
  return { label: 'Simulating loss', inputs: [sent, channel], run };
}

function isWanted({ inputs }: Step): boolean {
  const wanted = nextStep()?.inputs;
  return wanted?.length === inputs.length && wanted.every((input, at) => input === inputs[at]);
}

/** Gives why it did not finish, if it did not. */
async function perform(step: Step): Promise<string | null> {
  let outcome: string | null = 'It was cancelled.';
  await runJob(step.label, (job, signal) => {
    const dropIfUnwanted = (): void => {
      if (!signal.aborted && !isWanted(step)) cancelJob(job);
    };
    const grace = setTimeout(() => {
      signal.addEventListener(
        'abort',
        useSequences.subscribe(() => queueMicrotask(dropIfUnwanted)),
      );
      dropIfUnwanted();
    }, GRACE_MILLISECONDS);
    signal.addEventListener('abort', () => clearTimeout(grace));
    return step.run(job).then(
      () => {
        outcome = null;
      },
      (error: unknown) => {
        if (!signal.aborted) outcome = describeError(error);
      },
    );
  });
  return outcome;
}

/** Encodes, simulates and proposes joints as the settings ask: one job at a time, and always for the latest. */
export function keepSequenceFresh(): void {
  let working = false;
  useSequences.subscribe(async () => {
    if (working) return;
    working = true;
    for (let step = nextStep(); step; step = nextStep()) {
      const halted = await perform(step);
      if (halted && isWanted(step)) useSequences.setState({ halted });
    }
    working = false;
  });
}
