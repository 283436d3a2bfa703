import { LifeBuoy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AbandonedWork } from '../../../shared/bridge/bridge.ts';
import { Modal } from '../../core/controls/Modal.tsx';
import { useAnswer } from '../../core/controls/useAnswer.ts';
import { backend } from '../../core/state/bridge.ts';
import { ask } from '../../core/state/dialogs.ts';
import { tellError } from '../../core/state/messages.ts';
import { recoverWork } from '../../files/autosave.ts';

const askAbandoned = (): Promise<AbandonedWork[]> => backend.abandonedWork();

async function discard({ id, name }: AbandonedWork): Promise<boolean> {
  const agreed = await ask<true>((answer) => (
    <Modal title="Discard unsaved work" action="Discard" onSubmit={() => answer(true)} onCancel={() => answer(null)}>
      <p>The unsaved changes to “{name}” will be gone for good.</p>
    </Modal>
  ));
  if (agreed) await backend.discardAutosave(id);
  return agreed ?? false;
}

function whenKept({ time }: AbandonedWork): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** Asks about the latest abandoned work, and gives it if the user wants it back. */
export async function offerRecovery(): Promise<AbandonedWork | null> {
  const [work] = await askAbandoned();
  if (!work) return null;
  return ask<AbandonedWork>((answer) => (
    <Modal
      title="Unsaved work"
      action="Recover"
      dismissal="Later"
      onSubmit={() => answer(work)}
      onCancel={() => answer(null)}
    >
      <p>
        “{work.name}” has unsaved work from {whenKept(work)}. The start screen offers it until you recover or discard
        it.
      </p>
    </Modal>
  ));
}

/** Offers what was autosaved by a window that has gone. It stays on offer until it is recovered or discarded. */
export function Recovery(): ReactNode {
  const [discarded, setDiscarded] = useState<string[]>([]);
  const abandoned = useAnswer(askAbandoned).value?.filter(({ id }) => !discarded.includes(id));
  if (!abandoned?.length) return null;
  return (
    <section className="recovery" aria-label="Unsaved work">
      {abandoned.map((work) => (
        <div key={work.id} className="row">
          <LifeBuoy />
          <p className="grow truncate" title={work.path ?? undefined}>
            <strong>{work.name}</strong> has unsaved work from {whenKept(work)}
          </p>
          <button
            type="button"
            className="button"
            onClick={() => discard(work).then((gone) => gone && setDiscarded([...discarded, work.id]), tellError)}
          >
            Discard…
          </button>
          <button type="button" className="button primary" onClick={() => recoverWork(work).catch(tellError)}>
            Recover
          </button>
        </div>
      ))}
    </section>
  );
}
