import {
  ChevronDown,
  ChevronRight,
  Eye,
  EyeOff,
  Hourglass,
  Image,
  Lock,
  LockOpen,
  type LucideIcon,
  Waypoints,
} from 'lucide-react';
import { memo, type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { Id, Layer } from '../../shared/document/document.ts';
import { type LayerRow, layerRows, moveRow, patchRow, renameGroup } from '../../shared/editing/art/layerTree.ts';
import { isPending } from '../../shared/editing/art/pending.ts';
import { INDENT, OutlineRow } from '../core/controls/OutlineRow.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { followDrag } from '../core/state/drag.ts';
import { currentSubject, editActor, select, useEditor } from '../core/state/editor.ts';

/** With more layers than this, groups start closed. */
const FEW_LAYERS = 24;

interface RowActions {
  toggle(group: Id): void;
  drag(press: PointerEvent<HTMLElement>, key: string): void;
}

interface RowProps {
  row: LayerRow;
  rowKey: string;
  closed: boolean;
  selected: boolean;
  current: boolean;
  actions: RowActions;
}

/** A group that a re-import has split has a row for each run. */
function keysOf(rows: readonly LayerRow[]): string[] {
  const runs = new Map<Id, number>();
  return rows.map(({ group, layers }) => {
    if (!group) return layers[0].id;
    runs.set(group.id, (runs.get(group.id) ?? 0) + 1);
    return `${runs.get(group.id)} ${group.id}`;
  });
}

function iconOf({ group, layers: [layer] }: LayerRow, closed: boolean): LucideIcon {
  if (group) return closed ? ChevronRight : ChevronDown;
  return isPending(layer) ? Hourglass : layer.mesh ? Waypoints : Image;
}

function sameRow(a: RowProps, b: RowProps): boolean {
  const look = ({ row, closed, selected, current }: RowProps): unknown[] => [
    closed,
    selected,
    current,
    row.parents.length,
    ...row.layers,
  ];
  const [before, after] = [look(a), look(b)];
  return before.length === after.length && before.every((part, index) => part === after[index]);
}

const Row = memo(function Row({ row, rowKey, closed, selected, current, actions }: RowProps): ReactNode {
  const { group, parents, layers } = row;
  const { name } = group ?? layers[0];
  const noun = group ? 'group' : 'layer';
  const visible = layers.some((layer) => layer.visible);
  const locked = layers.every((layer) => layer.locked);
  const set = (verb: string, fields: Partial<Layer>): void =>
    editActor(`${verb} ${noun}`, (now) => patchRow(now, row, fields));
  const toggle = (verb: string, Icon: LucideIcon, idle: boolean, fields: Partial<Layer>): ReactNode => (
    <button
      type="button"
      className="quiet-button"
      data-idle={idle}
      aria-label={`${verb} ${name}`}
      onClick={() => set(verb, fields)}
    >
      <Icon />
    </button>
  );
  return (
    <OutlineRow
      icon={iconOf(row, closed)}
      name={name}
      depth={parents.length}
      selected={selected}
      current={current}
      dimmed={!visible}
      expanded={group ? !closed : undefined}
      onSelect={() => (group ? actions.toggle(group.id) : select({ kind: 'layer' }, { layer: layers[0].id }))}
      onRename={(text) =>
        group ? editActor('Rename group', (now) => renameGroup(now, group.id, text)) : set('Rename', { name: text })
      }
      onPress={(event) => actions.drag(event, rowKey)}
    >
      {toggle(locked ? 'Unlock' : 'Lock', locked ? Lock : LockOpen, !locked, { locked: !locked })}
      {toggle(visible ? 'Hide' : 'Show', visible ? Eye : EyeOff, false, { visible: !visible })}
    </OutlineRow>
  );
}, sameRow);

/** Front to back, as in a painting program. Dragging a row reorders; sideways, it enters or leaves a group. */
export const Layers = memo(function Layers({
  layers,
  current,
}: {
  layers: Layer[];
  current: Layer | undefined;
}): ReactNode {
  const isSelected = useEditor(({ selection }) => ['layer', 'nodes', 'primitives'].includes(selection.kind));
  const list = useRef<HTMLUListElement>(null);
  const [closed, setClosed] = useState<ReadonlySet<Id>>(
    () => new Set(layers.length > FEW_LAYERS ? layers.flatMap(({ groups }) => groups.map(({ id }) => id)) : []),
  );
  const rows = layerRows(layers, closed);
  const keys = keysOf(rows);
  const latest = useRef({ rows, keys });
  latest.current = { rows, keys };

  // A layer that is picked on the canvas is brought into sight.
  const picked = useEditor((state) => state.layer);
  useEffect(() => {
    const groups = currentSubject()?.layer?.groups ?? [];
    if (picked) setClosed((before) => new Set([...before].filter((id) => !groups.some((group) => group.id === id))));
    const frame = requestAnimationFrame(() =>
      list.current?.querySelector('[data-selected=true]')?.scrollIntoView({ block: 'nearest' }),
    );
    return () => cancelAnimationFrame(frame);
  }, [picked]);

  const actions = useMemo((): RowActions => {
    // The release of a drag also clicks the row, which has moved along under the pointer.
    let dragged = false;
    return {
      toggle(id: Id): void {
        if (dragged) return;
        setClosed((before) => new Set(before.has(id) ? [...before].filter((other) => other !== id) : [...before, id]));
      },
      drag(press: PointerEvent<HTMLElement>, key: string): void {
        if (press.button !== 0) return;
        const { rows: before, keys: known } = latest.current;
        const row = before[known.indexOf(key)];
        const rowHeight = press.currentTarget.offsetHeight;
        // From the list's top, so that the wheel can scroll it during the drag.
        const within = (clientY: number): number => clientY - (list.current?.getBoundingClientRect().top ?? 0);
        const start = within(press.clientY);
        if (!row.group) select({ kind: 'layer' }, { layer: row.layers[0].id });
        followDrag(press, {
          move({ clientX, clientY }: globalThis.PointerEvent): void {
            dragged = true;
            const by = Math.round((within(clientY) - start) / rowHeight);
            const depth = row.parents.length + Math.trunc((clientX - press.clientX) / (2 * INDENT));
            editActor('Reorder layers', (now) => moveRow(now, before, row, by, depth));
          },
          end: () =>
            setTimeout(() => {
              dragged = false;
            }),
        });
      },
    };
  }, []);

  return (
    <>
      <h3 className="group-title">Layers</h3>
      <ul ref={list} className="outline" aria-label="Layers">
        {rows.map((row, index) => {
          const isClosed = row.group !== null && closed.has(row.group.id);
          const holdsCurrent = current !== undefined && (!row.group || isClosed) && row.layers.includes(current);
          return (
            <Row
              key={keys[index]}
              rowKey={keys[index]}
              row={row}
              closed={isClosed}
              selected={holdsCurrent && isSelected && !row.group}
              current={holdsCurrent}
              actions={actions}
            />
          );
        })}
      </ul>
      {layers.length === 1 && layers[0].source && !layers[0].mesh && (
        <Hint>Lift parts onto layers of their own with the Cut tool in Rig.</Hint>
      )}
    </>
  );
});
