import { fileName, withoutExtension } from '../controls/format.ts';
import { Modal } from '../controls/Modal.tsx';
import { backend } from '../state/bridge.ts';
import { ask } from '../state/dialogs.ts';
import { bundleOf, isUnsaved, useDocument } from '../state/document.ts';
import { runJob } from '../state/jobs.ts';
import { tell } from '../state/messages.ts';
import { chooseFileToSave } from './choose.tsx';
import { projectFilter } from './filters.ts';

let turn = Promise.resolve(false);

/** Asks for a path if given none. Tells whether the project was saved. */
export function saveProject(knownPath: string | null): Promise<boolean> {
  // In turn, or an earlier save could finish last and leave older work in the file.
  const { serial } = useDocument.getState();
  const saved = turn.then(() => useDocument.getState().serial === serial && save(knownPath));
  turn = saved.catch(() => false);
  return saved;
}

async function save(knownPath: string | null): Promise<boolean> {
  const path = knownPath ?? (await chooseFileToSave('Save project', useDocument.getState().name, projectFilter));
  const { history, serial } = useDocument.getState();
  if (!path || !history) return false;
  const project = history.present;
  const name = fileName(path);
  useDocument.setState({ saving: project });
  const saved = await runJob(`Saving ${name}`, (job) => backend.save(job, path, bundleOf(project)).then(() => true));
  if (!saved) return false;
  // Edits made meanwhile still count as unsaved.
  if (useDocument.getState().serial === serial)
    useDocument.setState(({ saving }) => ({ saved: saving, saving: null, path, name: withoutExtension(name) }));
  tell('note', `Saved ${name}`);
  return true;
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
