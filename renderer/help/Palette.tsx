import { Command as Menu } from 'cmdk';
import { Check, type LucideIcon, Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Keys } from '../core/controls/Keys.tsx';
import { ask } from '../core/state/dialogs.ts';
import { type Searchable, search } from './search.ts';

export interface PaletteEntry extends Searchable {
  id: string;
  icon?: LucideIcon;
  shortcut?: string;
  active?: boolean;
  /** It cannot be chosen now. It is listed only in answer to a search, so that one learns that it exists. */
  disabled?: boolean;
}

interface PaletteProps<Entry> {
  title: string;
  entries: Entry[];
  /** What to do when there are no entries at all. */
  empty?: string;
}

/** Lets the user pick an entry by typing a part of its name. */
export function pickFromPalette<Entry extends PaletteEntry>(props: PaletteProps<Entry>): Promise<Entry | null> {
  return ask<Entry>((answer) => <Palette {...props} onAnswer={answer} />);
}

function Palette<Entry extends PaletteEntry>(
  props: PaletteProps<Entry> & { onAnswer(entry: Entry | null): void },
): ReactNode {
  const { title, entries, empty, onAnswer } = props;
  const [query, setQuery] = useState('');
  const found = search(entries, query);
  const listed = [...found.filter(({ disabled }) => !disabled), ...found.filter(({ disabled }) => disabled && query)];
  return (
    <Dialog.Root open onOpenChange={() => onAnswer(null)}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim light" />
        <Dialog.Content className="modal palette" aria-describedby={undefined}>
          <Dialog.Title hidden>{title}</Dialog.Title>
          <Menu label={title} shouldFilter={false} vimBindings={false} loop>
            <div className="row">
              <Search />
              <Menu.Input value={query} onValueChange={setQuery} placeholder={`${title}…`} />
            </div>
            <Menu.List label="Matches" hidden={listed.length === 0}>
              {listed.map((entry) => (
                <PaletteRow key={entry.id} entry={entry} onSelect={() => onAnswer(entry)} />
              ))}
            </Menu.List>
            {listed.length === 0 && (
              <p className="hint" role="status">
                {entries.length === 0 ? empty : 'Nothing matches. Try fewer or shorter words.'}
              </p>
            )}
          </Menu>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function PaletteRow({ entry, onSelect }: { entry: PaletteEntry; onSelect(): void }): ReactNode {
  const { id, label, place, icon: Icon, shortcut, active, disabled } = entry;
  return (
    <Menu.Item className="palette-row" value={id} disabled={disabled} onSelect={onSelect}>
      {Icon ? <Icon /> : <span className="lucide" />}
      <span className="truncate">{label}</span>
      {active && <Check className="warning" aria-label="On" />}
      <span className="muted truncate grow">{place}</span>
      {shortcut && <Keys shortcuts={[shortcut]} />}
    </Menu.Item>
  );
}
