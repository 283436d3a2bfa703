import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';

interface ModalProps {
  title: string;
  /** The button that Enter presses. */
  action: string;
  /** The button that Esc presses. */
  dismissal?: string;
  canSubmit?: boolean;
  otherActions?: ReactNode;
  wide?: boolean;
  onSubmit(): void;
  onCancel(): void;
  children: ReactNode;
}

export function Modal(props: ModalProps): ReactNode {
  const {
    title,
    action,
    dismissal = 'Cancel',
    canSubmit = true,
    otherActions,
    wide,
    onSubmit,
    onCancel,
    children,
  } = props;
  return (
    <Dialog.Root open onOpenChange={onCancel}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className={wide ? 'modal wide' : 'modal'}
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <form
            onSubmit={(event) => {
              event.preventDefault();
              onSubmit();
            }}
          >
            <Dialog.Title>{title}</Dialog.Title>
            {children}
            <footer>
              <button type="submit" className="button primary" disabled={!canSubmit}>
                {action}
              </button>
              <Dialog.Close className="button">{dismissal}</Dialog.Close>
              {otherActions}
            </footer>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
