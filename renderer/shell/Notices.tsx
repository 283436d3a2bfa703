import { Ban, CircleCheck, CircleX, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { cancelJob, useJobs } from '../state/jobs.ts';
import { dismiss, useMessages } from '../state/messages.ts';

const ICONS = {
  note: <CircleCheck className="good" />,
  refusal: <Ban className="warning" />,
  warning: <TriangleAlert className="warning" />,
  error: <CircleX className="error" />,
};

/** Jobs under way and messages. Neither keeps the user from working. */
export function Notices(): ReactNode {
  const jobs = useJobs((state) => state.jobs);
  const messages = useMessages((state) => state.messages);
  return (
    <section className="notices" aria-label="Notices">
      {messages.map(({ id, tone, text }) => (
        <div key={id} className="notice" role={tone === 'note' ? 'status' : 'alert'}>
          {ICONS[tone]}
          <p className="grow">{text}</p>
          <button type="button" className="quiet-button" aria-label="Dismiss" onClick={() => dismiss(id)}>
            <X />
          </button>
        </div>
      ))}
      {jobs.map(({ id, label, done }) => (
        <div key={id} className="notice job">
          <div className="grow">
            <p className="clip">{label}…</p>
            <progress aria-label={label} value={done ?? undefined} />
          </div>
          <button type="button" className="button" onClick={() => cancelJob(id)}>
            Cancel
          </button>
        </div>
      ))}
    </section>
  );
}
