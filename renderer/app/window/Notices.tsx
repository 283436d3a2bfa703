import { Ban, CircleCheck, CircleX, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useMessages } from '../../core/state/messages.ts';

const ICONS = {
  note: <CircleCheck className="good" />,
  refusal: <Ban className="warning" />,
  warning: <TriangleAlert className="warning" />,
  error: <CircleX className="error" />,
};

/** Messages never keep the user from working. */
export function Notices(): ReactNode {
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
    </section>
  );
}
