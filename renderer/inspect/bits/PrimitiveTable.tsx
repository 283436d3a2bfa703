import { ArrowDown, ArrowUp } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import {
  allCategories,
  type Category,
  categories,
  labelOf,
  lengthOf,
  linesOf,
  type Primitive,
  primitiveAt,
  primitivesOf,
} from '../../../shared/inspect/primitive.ts';
import { printable } from '../../../shared/printable.ts';
import { figure } from '../../core/controls/figures.ts';
import { Rows, rowAfterKey } from '../Rows.tsx';
import type { Session } from '../session.ts';

const ROW_HEIGHT = 22;

function lineLength(primitive: Primitive): number {
  return primitive.run.kind === 'line' ? lengthOf(linesOf(primitive)[primitive.index]) : 0;
}

/** What each column sorts by. Numbers run layer by layer, and equals keep that order. */
const COLUMNS = {
  Primitive: ({ category }: Primitive): number => allCategories.indexOf(category),
  Layer: ({ run }: Primitive): number => (run.scene * 256 + run.actor) * 2 ** 16 + run.layer,
  Length: lineLength,
  Bits: ({ id }: Primitive, { spending }: Inspection): number => spending.byPrimitive[id],
};

type Order = { column: keyof typeof COLUMNS; descending: boolean };

function sorted(inspection: Inspection, category: Category | '', { column, descending }: Order): Int32Array {
  const keys = new Float64Array(inspection.spending.byPrimitive.length);
  const ids = Int32Array.from(primitivesOf(inspection, null, category ? [category] : allCategories), (primitive) => {
    keys[primitive.id] = COLUMNS[column](primitive, inspection) * (descending ? -1 : 1);
    return primitive.id;
  });
  return ids.sort((a, b) => keys[a] - keys[b] || a - b);
}

function Heading({ order, onChange }: { order: Order; onChange(order: Order): void }): ReactNode {
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  return (
    <div className="table-row primitives heading">
      {(Object.keys(COLUMNS) as Order['column'][]).map((column) => {
        const isNumber = column === 'Length' || column === 'Bits';
        return (
          <button
            key={column}
            type="button"
            className={isNumber ? 'number' : undefined}
            aria-label={`Sort by ${column.toLowerCase()}`}
            aria-pressed={column === order.column}
            onClick={() => onChange({ column, descending: column === order.column ? !order.descending : isNumber })}
          >
            {column}
            {column === order.column && <Arrow />}
          </button>
        );
      })}
    </div>
  );
}

export function PrimitiveTable({ session }: { session: Session }): ReactNode {
  const { inspection } = session;
  const selected = session.use((state) => state.primitive?.id ?? -1);
  const [category, setCategory] = useState<Category | ''>('');
  const [order, setOrder] = useState<Order>({ column: 'Bits', descending: true });
  // A new order starts at its top, and not at what was selected before.
  const [sortedPast, setSortedPast] = useState(-1);
  const ids = useMemo(() => sorted(inspection, category, order), [inspection, category, order]);
  const current = useMemo(() => ids.indexOf(selected), [ids, selected]);
  const inRow = (row: number): Primitive => primitiveAt(inspection, ids[row]) as Primitive;

  function keyDown(event: KeyboardEvent): void {
    const row = rowAfterKey(event, current, ids.length, ROW_HEIGHT);
    if (row === undefined) return;
    event.preventDefault();
    session.selectPrimitive(inRow(row));
  }

  return (
    <>
      <div className="bar slim">
        <select
          aria-label="Kind of primitive"
          value={category}
          onChange={(event) => setCategory(event.target.value as Category)}
        >
          <option value="">All primitives</option>
          {inspection.spending.kinds.map(
            ({ category, label, count }) =>
              category && (
                <option key={category} value={category}>
                  {label} ({figure(count)})
                </option>
              ),
          )}
        </select>
      </div>
      <Heading
        order={order}
        onChange={(chosen) => {
          setOrder(chosen);
          setSortedPast(selected);
        }}
      />
      <Rows
        key={`${category} ${order.column} ${order.descending}`}
        role="listbox"
        aria-label="Primitives"
        aria-activedescendant={current < 0 ? undefined : `primitive-${selected}`}
        count={ids.length}
        rowHeight={ROW_HEIGHT}
        reveal={selected === sortedPast ? -1 : current}
        onKeyDown={keyDown}
      >
        {(row) => {
          const primitive = inRow(row);
          const { id, layer, actor } = primitive;
          return (
            // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list holds the focus and takes the keys.
            <div
              id={`primitive-${id}`}
              className="table-row primitives"
              role="option"
              aria-selected={id === selected}
              onClick={() => session.selectPrimitive(primitive)}
            >
              <span className="name">
                <span className="swatch" style={{ background: categories[primitive.category].color }} />
                <span className="truncate">{labelOf(primitive)}</span>
              </span>
              <span className="truncate">{printable((layer ?? actor).name)}</span>
              <span className="number">{primitive.run.kind === 'line' && lineLength(primitive).toFixed(1)}</span>
              <span className="number value">{inspection.spending.byPrimitive[id].toFixed(1)}</span>
            </div>
          );
        }}
      </Rows>
    </>
  );
}
