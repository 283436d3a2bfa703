import type { Fingerprint } from '../../shared/bridge/bridge.ts';
import { fileName, withoutExtension } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { backend } from '../core/state/bridge.ts';
import { isConnected } from '../core/state/connection.ts';
import { ask } from '../core/state/dialogs.ts';
import { bundleOf, isUnsaved, useDocument } from '../core/state/document.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { chooseFileToSave } from './choose.tsx';
import { downloadProject } from './download.ts';
import { projectFilter } from './filters.ts';

let turn = Promise.resolve(false);

/** Asks for a path if given none. Tells whether the project was saved. */
export function saveProject(knownPath: string | null): Promise<boolean> {
  // In turn, or an earlier save could finish last and leave older work in the file.
  const { serial } = useDocument.getState();
  const saved = turn.then(() => useDocument.getState().serial === serial && save(serial, knownPath));
  turn = saved.catch(() => false);
  return saved;
}

async function save(serial: number, knownPath: string | null): Promise<boolean> {
  if (!isConnected()) return downloadProject().then(() => false);
  const path = knownPath ?? (await chooseFileToSave('Save project', useDocument.getState().name, projectFilter));
  if (!path) return false;
  // The file dialog has asked about any other file.
  const { path: ownPath, fingerprint } = useDocument.getState();
  const outcome = await write(serial, path, knownPath === ownPath ? fingerprint : undefined);
  if (outcome !== 'changed') return outcome === 'saved';
  const choice = await askAboutChange(fileName(path));
  return choice === 'elsewhere'
    ? save(serial, null)
    : choice === 'overwrite' && (await write(serial, path)) === 'saved';
}

/** Null if that project is no longer open, or if it failed; the user has then been told why. */
async function write(serial: number, path: string, expected?: Fingerprint): Promise<'saved' | 'changed' | null> {
  const { history, serial: current } = useDocument.getState();
  if (!history || current !== serial) return null;
  const name = fileName(path);
  useDocument.setState({ saving: history.present });
  const outcome = await runJob(`Saving ${name}`, async (job) => {
    const fingerprint = await backend.save(job, path, bundleOf(history.present), expected);
    if (!fingerprint) return 'changed';
    // Even after a cancel, which came too late. Edits made meanwhile still count as unsaved.
    if (useDocument.getState().serial === serial)
      useDocument.setState(({ saving }) => ({ saved: saving, path, fingerprint, name: withoutExtension(name) }));
    tell('note', `Saved ${name}`);
    return 'saved';
  });
  useDocument.setState({ saving: null });
  return outcome;
}

function askAboutChange(name: string): Promise<'elsewhere' | 'overwrite' | null> {
  return ask((answer) => (
    <Modal
      title="The file has changed"
      action="Save as…"
      onSubmit={() => answer('elsewhere')}
      onCancel={() => answer(null)}
      otherActions={
        <button type="button" className="button apart" onClick={() => answer('overwrite')}>
          Overwrite
        </button>
      }
    >
      <p>Another program has changed “{name}” since you opened or saved it. Overwriting it loses those changes.</p>
    </Modal>
  ));
}

/** Tells whether the open project may be replaced, having offered to save it. */
export async function mayLeaveProject(): Promise<boolean> {
  while (isUnsaved()) {
    const choice = await ask<'save' | 'discard'>((answer) => (
      <Modal
        title="Unsaved changes"
        action="Save"
        onSubmit={() => answer('save')}
        onCancel={() => answer(null)}
        otherActions={
          <button type="button" className="button apart" onClick={() => answer('discard')}>
            Don’t save
          </button>
        }
      >
        <p>Save the changes to “{useDocument.getState().name}” first?</p>
      </Modal>
    ));
    if (choice !== 'save') return choice === 'discard';
    if (!(await saveProject(useDocument.getState().path))) return false;
  }
  return true;
}
