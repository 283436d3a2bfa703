import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { type CommandGroup, commandState } from '../core/command.ts';
import { Keys } from '../core/controls/Keys.tsx';

interface SheetSection {
  title: string;
  rows: { label: string; shortcuts: string[] }[];
}

/** What the pointer does, and keys that are held: no command stands for these. */
const GESTURES: SheetSection = {
  title: 'Canvas and fields',
  rows: [
    { label: 'Pan', shortcuts: ['Space+drag', 'Middle drag'] },
    { label: 'Zoom at the pointer', shortcuts: ['Wheel'] },
    { label: 'Take back a drag', shortcuts: ['Escape'] },
    { label: 'Nudge by 1, by 10', shortcuts: ['Arrows', 'Shift+Arrows'] },
    { label: 'Rename', shortcuts: ['F2', 'Double click'] },
    { label: 'Scrub a number', shortcuts: ['Drag its label'] },
    { label: 'Coarser, finer steps', shortcuts: ['Shift', 'Alt'] },
    { label: 'Move the focus', shortcuts: ['Shift+Tab'] },
  ],
};

function sectionOf({ title, commands }: CommandGroup): SheetSection {
  const rows = commands.flatMap((command) =>
    command.shortcuts ? [{ label: command.title ?? commandState(command).label, shortcuts: command.shortcuts }] : [],
  );
  return { title, rows };
}

export function ShortcutSheet({ groups, onClose }: { groups: CommandGroup[]; onClose(): void }): ReactNode {
  const sections = [...groups.map(sectionOf), GESTURES].filter(({ rows }) => rows.length > 0);
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content className="modal sheet" aria-describedby={undefined}>
          <header className="row">
            <Dialog.Title className="grow">Keyboard shortcuts</Dialog.Title>
            <Dialog.Close className="quiet-button" aria-label="Close">
              <X />
            </Dialog.Close>
          </header>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
          <section className="sheet-body" tabIndex={0} aria-label="Shortcuts">
            <div className="sheet-columns">
              {sections.map(({ title, rows }) => (
                <div key={title}>
                  <h3>{title}</h3>
                  <dl>
                    {rows.map(({ label, shortcuts }) => (
                      <div key={`${label} ${shortcuts}`} className="shortcut">
                        <dt>{label}</dt>
                        <dd>
                          <Keys shortcuts={shortcuts.slice(0, 2)} />
                        </dd>
                      </div>
                    ))}
                  </dl>
                </div>
              ))}
            </div>
          </section>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
