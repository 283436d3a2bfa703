import { ChevronDown, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useMemo } from 'react';
import { groupsAround, isGroup, titleOf, valueAt } from '../../../shared/inspect/fieldTable.ts';
import { labelOf, primitiveAt } from '../../../shared/inspect/primitive.ts';
import { searchFields } from '../../../shared/inspect/search.ts';
import { printable } from '../../../shared/printable.ts';
import { figure } from '../../core/controls/figures.ts';
import { Rows, rowAfterKey } from '../Rows.tsx';
import { countBelow, type Session } from '../session.ts';
import { SearchBar } from './SearchBar.tsx';
import { visibleRows } from './treeRows.ts';

const ROW_HEIGHT = 22;

interface SyntaxRowProps {
  session: Session;
  field: number;
  unfolded: boolean;
  selected: boolean;
  /** It describes the selected primitive, or holds a field that does. */
  marked: boolean;
  found: boolean;
}

const SyntaxRow = memo(function SyntaxRow({
  session,
  field,
  unfolded,
  selected,
  marked,
  found,
}: SyntaxRowProps): ReactNode {
  const { fields } = session.inspection;
  const Chevron = unfolded ? ChevronDown : ChevronRight;
  const depth = groupsAround(fields, field).length;
  const group = isGroup(fields, field);
  const value = group ? '' : printable(String(valueAt(fields, field) ?? ''));
  const isFirstOfItsPrimitive = !group && fields.primitive[field] !== fields.primitive[field - 1];
  const primitive = isFirstOfItsPrimitive && primitiveAt(session.inspection, fields.primitive[field]);
  return (
    // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree holds the focus and takes the keys.
    <div
      id={`field-${field}`}
      className="table-row syntax"
      role="treeitem"
      aria-level={depth + 1}
      aria-selected={selected}
      aria-expanded={group ? unfolded : undefined}
      data-marked={marked}
      onClick={() => {
        session.selectField(field);
        if (group) session.fold(field, !unfolded);
      }}
    >
      <span className="name" title={titleOf(fields, field)} style={{ paddingLeft: depth * 10 + (group ? 0 : 16) }}>
        {group && <Chevron />}
        <span className={found ? 'truncate found' : 'truncate'}>{titleOf(fields, field)}</span>
        {primitive && <small className="truncate">{labelOf(primitive)}</small>}
      </span>
      <span className="number">{Math.floor(fields.bit[field])}</span>
      <span className="number">{figure(fields.bits[field], fields.bits[field] < 1000 ? 2 : 0)}</span>
      <span className="value truncate" title={value}>
        {value}
      </span>
    </div>
  );
});

export function SyntaxTree({ session }: { session: Session }): ReactNode {
  const { fields } = session.inspection;
  const { field: selected, marked, open, query } = session.use();
  const rows = useMemo(() => visibleRows(fields, open), [fields, open]);
  const matches = useMemo(() => searchFields(fields, query), [fields, query]);
  // A selected field that has been folded away is stood for by the group that hides it.
  const current = countBelow(rows, selected + 1) - 1;

  function keyDown(event: KeyboardEvent): void {
    const field = rows[Math.max(0, current)];
    const row = rowAfterKey(event, current, rows.length, ROW_HEIGHT);
    const folds = isGroup(fields, field) && Boolean(open[field]) === (event.key === 'ArrowLeft');
    if (row !== undefined) session.selectField(rows[row]);
    else if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    else if (folds) session.fold(field, !open[field]);
    else session.selectField(event.key === 'ArrowLeft' ? fields.parent[field] : field + 1);
    event.preventDefault();
  }

  return (
    <>
      <SearchBar session={session} matches={matches} />
      <div className="table-row syntax heading" aria-hidden>
        <span>Name</span>
        <span className="number">At bit</span>
        <span className="number">Bits</span>
        <span>Value</span>
      </div>
      <Rows
        role="tree"
        aria-label="Syntax tree"
        aria-activedescendant={current < 0 ? undefined : `field-${rows[current]}`}
        count={rows.length}
        rowHeight={ROW_HEIGHT}
        reveal={current}
        onKeyDown={keyDown}
      >
        {(row) => {
          const field = rows[row];
          return (
            <SyntaxRow
              session={session}
              field={field}
              unfolded={open[field] === 1}
              selected={row === current}
              marked={marked[countBelow(marked, field)] < fields.end[field]}
              found={matches[countBelow(matches, field)] === field}
            />
          );
        }}
      </Rows>
    </>
  );
}
