import type { LucideIcon } from 'lucide-react';
import { type PointerEvent, type ReactNode, useState } from 'react';
import { DraftInput } from '../controls/fields.tsx';

interface OutlineRowProps {
  icon: LucideIcon;
  name: string;
  depth: number;
  selected: boolean;
  /** Marked less strongly: what the tools act on while something else is selected. */
  current?: boolean;
  dimmed?: boolean;
  onSelect(): void;
  onRename(name: string): void;
  onPress?(event: PointerEvent<HTMLElement>): void;
  children?: ReactNode;
}

/** A double click or F2 renames it. */
export function OutlineRow(props: OutlineRowProps): ReactNode {
  const { icon: Icon, name, depth, selected, current, dimmed, onSelect, onRename, onPress, children } = props;
  const [renaming, setRenaming] = useState(false);
  return (
    <li
      className="outline-row"
      data-selected={selected}
      data-current={current}
      data-dimmed={dimmed}
      style={{ paddingLeft: depth * 12 }}
    >
      {renaming ? (
        <DraftInput
          autoFocus
          aria-label="New name"
          value={name}
          onCommit={(text) => text.trim() && onRename(text)}
          onDone={() => setRenaming(false)}
        />
      ) : (
        <button
          type="button"
          className="list-row"
          aria-pressed={selected}
          onClick={onSelect}
          onPointerDown={onPress}
          onDoubleClick={() => setRenaming(true)}
          onKeyDown={(event) => event.key === 'F2' && setRenaming(true)}
        >
          <Icon />
          <span className="clip">{name || 'Unnamed'}</span>
        </button>
      )}
      {children}
    </li>
  );
}
