import type { LucideIcon } from 'lucide-react';
import { type PointerEvent, type ReactNode, useState } from 'react';
import { DraftInput } from './fields.tsx';

/** In CSS pixels, for each level. */
export const INDENT = 12;

interface OutlineRowProps {
  icon: LucideIcon;
  name: string;
  depth: number;
  selected: boolean;
  /** Marked less strongly: what the tools act on while something else is selected. */
  current?: boolean;
  dimmed?: boolean;
  /** For a group: whether it is open. */
  expanded?: boolean;
  onSelect(): void;
  onRename(name: string): void;
  onPress?(event: PointerEvent<HTMLElement>): void;
  children?: ReactNode;
}

/** A double click or F2 renames it. */
export function OutlineRow(props: OutlineRowProps): ReactNode {
  const { icon: Icon, name, depth, selected, current, dimmed, expanded, onSelect, onRename, onPress, children } = props;
  const [renaming, setRenaming] = useState(false);
  return (
    <li
      className="outline-row"
      data-selected={selected}
      data-current={current}
      data-dimmed={dimmed}
      style={{ paddingLeft: depth * INDENT }}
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
          aria-pressed={expanded === undefined ? selected : undefined}
          aria-expanded={expanded}
          onClick={onSelect}
          onPointerDown={onPress}
          onDoubleClick={() => setRenaming(true)}
          onKeyDown={(event) => event.key === 'F2' && setRenaming(true)}
        >
          <Icon />
          <span className="truncate">{name || 'Unnamed'}</span>
        </button>
      )}
      {children}
    </li>
  );
}
