import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { link } from '../../core/state/bridge.ts';
import { reconnect, useConnection } from '../../core/state/connection.ts';
import { useDocument } from '../../core/state/document.ts';
import { tell } from '../../core/state/messages.ts';
import { DownloadButton } from './Failure.tsx';

async function tryAgain(): Promise<void> {
  if (link && !(await reconnect(link))) tell('refusal', 'Sinew still does not answer at this address.');
}

/** It cannot be dismissed: for as long as it holds, nothing is being kept. */
export function LostConnection(): ReactNode {
  const status = useConnection((state) => state.status);
  const hasProject = useDocument((state) => state.history !== null);
  if (status === 'connected') return null;
  return (
    <section className="lost-connection row" role="alert" aria-label="Lost connection">
      <Unplug className="error" />
      <p className="grow">
        <strong>Sinew has stopped, or cannot be reached.</strong>{' '}
        {hasProject
          ? 'What you saved is whole, but this page can no longer save. Download the project to keep your latest edits, and start Sinew again.'
          : 'Start it again, and open the address that it prints.'}
      </p>
      <button type="button" className="button" disabled={status === 'reconnecting'} onClick={tryAgain}>
        Reconnect
      </button>
      <DownloadButton />
    </section>
  );
}
