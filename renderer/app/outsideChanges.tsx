import type { Fingerprint } from '../../shared/bridge/bridge.ts';
import { fileName } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { backend } from '../core/state/bridge.ts';
import { ask } from '../core/state/dialogs.ts';
import { useDocument } from '../core/state/document.ts';
import { tell, tellError } from '../core/state/messages.ts';
import { openFile } from './open.ts';

async function offerReload(path: string): Promise<void> {
  const agreed = await ask<true>((answer) => (
    <Modal
      title="The file has changed"
      action="Reload"
      dismissal="Keep mine"
      onSubmit={() => answer(true)}
      onCancel={() => answer(null)}
    >
      <p>
        Another program has changed “{fileName(path)}”. If you keep your version, Sinew asks before it saves over the
        file.
      </p>
    </Modal>
  ));
  if (agreed) await openFile({ path });
}

/** Whenever the user comes back to the window, tells them what has become of the project's file meanwhile. */
export function watchOpenFile(): void {
  let told: { serial: number; ours: Fingerprint; found: Fingerprint | null } | undefined;

  async function check(): Promise<void> {
    const { serial, path, fingerprint: ours } = useDocument.getState();
    if (!path || !ours) return;
    // A file that cannot be read just now may well be as it was.
    const found = await backend.fingerprint(path).catch(() => ours);
    const now = useDocument.getState();
    if (found === ours || now.serial !== serial || now.fingerprint !== ours || now.saving) return;
    if (told?.serial === serial && told.ours === ours && told.found === found) return;
    told = { serial, ours, found };
    if (found) await offerReload(path);
    else tell('warning', `${fileName(path)} has been deleted or moved. Save to write it again.`);
    // What the window shows is now nowhere else.
    const after = useDocument.getState();
    if (after.serial === serial && after.fingerprint === ours) useDocument.setState({ saved: null });
  }

  window.addEventListener('focus', () => check().catch(tellError));
}
