import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef } from 'react';
import { create } from 'zustand';
import type { Field } from '../../shared/bits/fieldLog.ts';
import { trimNumber } from '../controls/format.ts';
import { pathsToBit, type TreeRow, visibleRows } from './treeRows.ts';

const ROW_HEIGHT = 22;

const useTree = create<{ open: ReadonlySet<string>; selected: string | null }>(() => ({
  open: new Set(),
  selected: null,
}));

export function revealBit(fields: Field[], bit: number): void {
  const paths = pathsToBit(fields, bit);
  useTree.setState(({ open }) => ({ open: new Set([...open, ...paths]), selected: paths.at(-1) ?? null }));
}

function fold(path: string, unfolded: boolean): void {
  const open = new Set(useTree.getState().open);
  if (unfolded) open.add(path);
  else open.delete(path);
  useTree.setState({ open, selected: path });
}

export function SyntaxTree({ fields }: { fields: Field[] }): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { open, selected } = useTree();
  const rows = useMemo(() => visibleRows(fields, open), [fields, open]);
  const current = useMemo(() => rows.findIndex((row) => row.path === selected), [rows, selected]);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  useEffect(() => {
    if (current >= 0) list.scrollToIndex(current);
  }, [current, list]);

  function keyDown(event: KeyboardEvent): void {
    const go = (row: TreeRow | undefined): void => row && useTree.setState({ selected: row.path });
    const row = rows[current] ?? rows[0];
    const unfolded = row?.field.children && open.has(row.path);
    const moves: Record<string, () => void> = {
      ArrowDown: () => go(rows[current + 1]),
      ArrowUp: () => go(rows[current - 1]),
      ArrowRight: () => (row.field.children && !unfolded ? fold(row.path, true) : go(rows[current + 1])),
      ArrowLeft: () =>
        unfolded ? fold(row.path, false) : go(rows.slice(0, current).findLast(({ depth }) => depth < row.depth)),
    };
    if (!row || !moves[event.key]) return;
    event.preventDefault();
    moves[event.key]();
  }

  return (
    <div className="column">
      <div className="syntax-row heading" aria-hidden>
        <span>Name</span>
        <span>At bit</span>
        <span>Bits</span>
        <span>Value</span>
      </div>
      <div
        ref={scroller}
        className="syntax"
        role="tree"
        aria-label="Syntax tree"
        aria-activedescendant={current < 0 ? undefined : `${id}${current}`}
        tabIndex={0}
        onKeyDown={keyDown}
      >
        <div role="presentation" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => (
            <SyntaxRow
              key={rows[index].path}
              id={`${id}${index}`}
              row={rows[index]}
              top={start}
              unfolded={open.has(rows[index].path)}
              selected={index === current}
            />
          ))}
        </div>
      </div>
    </div>
  );
}

interface SyntaxRowProps {
  id: string;
  row: TreeRow;
  top: number;
  unfolded: boolean;
  selected: boolean;
}

function SyntaxRow({ id, row: { field, depth, path }, top, unfolded, selected }: SyntaxRowProps): ReactNode {
  const Chevron = unfolded ? ChevronDown : ChevronRight;
  const value = typeof field.value === 'number' ? trimNumber(field.value, 5) : field.value;
  return (
    // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree holds the focus and takes the keys.
    <div
      id={id}
      className="syntax-row"
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={selected}
      aria-expanded={field.children ? unfolded : undefined}
      style={{ top, height: ROW_HEIGHT }}
      onClick={() => fold(path, !unfolded)}
    >
      <span className="name" style={{ paddingLeft: depth * 12 }} title={field.name}>
        <Chevron visibility={field.children ? undefined : 'hidden'} />
        <span className="clip">{field.name}</span>
      </span>
      <span>{Math.floor(field.bit)}</span>
      <span>{trimNumber(field.bits)}</span>
      <span className="value clip" title={value}>
        {value}
      </span>
    </div>
  );
}
