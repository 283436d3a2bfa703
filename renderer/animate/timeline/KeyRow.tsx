import { type CSSProperties, memo, type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import { clamp } from '../../../shared/geometry/vector.ts';
import type { Key } from '../../../shared/project/document.ts';
import { type KeyAddress, moveKeys, sameKey } from '../../../shared/project/edits/keys.ts';
import { projectClock } from '../../state/clocks.ts';
import { followDrag } from '../../state/drag.ts';
import { editActor, select, useEditor } from '../../state/editor.ts';
import { atFrame, scrub } from './Ruler.tsx';
import type { Row } from './rows.ts';

/** Keys are drawn as ticks once more than a crowd of them lie closer than this many to a lane, as tracked ones do. */
const MOST_DIAMONDS = 80;
const CROWD = 24;

interface KeyRowProps {
  row: Row;
  keys: Key<unknown>[];
  frameCount: number;
  current: boolean;
}

function selectRow({ selection, layer }: Row, keys: KeyAddress[] = []): void {
  select(selection, layer ? { layer } : {});
  useEditor.setState({ keys });
}

function goToKey(row: Row, address: KeyAddress): void {
  selectRow(row, [address]);
  projectClock.seek(address.frame);
}

function pressKey(press: PointerEvent<HTMLElement>, row: Row, address: KeyAddress, frameCount: number): void {
  press.stopPropagation();
  if (press.button !== 0) return;
  const before = useEditor.getState().keys;
  const others = before.filter((other) => !sameKey(other, address));
  const wasSelected = others.length < before.length;
  if (press.shiftKey) {
    selectRow(row, wasSelected ? others : [...others, address]);
    return;
  }
  const keys = wasSelected ? before : [address];
  const frames = keys.map((key) => key.frame);
  const frameWidth = (press.currentTarget.parentElement as HTMLElement).clientWidth / frameCount;
  selectRow(row, keys);
  followDrag(press, {
    move({ clientX }: globalThis.PointerEvent): void {
      const travelled = Math.round((clientX - press.clientX) / frameWidth);
      const by = clamp(travelled, -Math.min(...frames), frameCount - 1 - Math.max(...frames));
      editActor('Move keys', (actor) => moveKeys(actor, keys, by));
      useEditor.setState({ keys: keys.map((key) => ({ ...key, frame: key.frame + by })) });
    },
    click: () => goToKey(row, address),
    cancel: () => useEditor.setState({ keys }),
  });
}

function Keys({ row, keys, frameCount, current }: KeyRowProps): ReactNode {
  const selected = useEditor((state) => state.keys);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (current) element.current?.scrollIntoView({ block: 'nearest' });
  }, [current]);

  const { track, name, icon: Icon } = row;
  const shown = keys.filter((key) => key.frame < frameCount);
  const [first, last] = [keys.at(0)?.frame ?? 0, Math.min(keys.at(-1)?.frame ?? 0, frameCount - 1)];
  const dense = shown.filter((key, at) => key.frame - shown[at - 1]?.frame < frameCount / MOST_DIAMONDS).length > CROWD;
  return (
    <div ref={element} className="track" data-current={current}>
      <button
        type="button"
        className="list-row"
        onClick={() =>
          selectRow(
            row,
            shown.map(({ frame }) => ({ track, frame })),
          )
        }
      >
        <Icon />
        <span className="clip">{name}</span>
      </button>
      <div
        className={dense ? 'lane dense' : 'lane'}
        style={{ '--frames': frameCount } as CSSProperties}
        onPointerDown={(event) => {
          selectRow(row);
          scrub(event, projectClock, frameCount);
        }}
      >
        {last > first && (
          <span
            className="span"
            style={{ ...atFrame(first, frameCount), width: `${((last - first) / frameCount) * 100}%` }}
          />
        )}
        {shown.map(({ frame, easing }) => (
          <button
            key={frame}
            type="button"
            className={`key ${typeof easing === 'string' ? easing : 'eased'}`}
            style={atFrame(frame, frameCount)}
            aria-label={`${name}, key at frame ${frame}`}
            aria-pressed={selected.some((address) => sameKey(address, { track, frame }))}
            onPointerDown={(event) => pressKey(event, row, { track, frame }, frameCount)}
            onClick={(event) => event.detail === 0 && goToKey(row, { track, frame })}
          />
        ))}
      </div>
    </div>
  );
}

/** A drag changes one track, so the other rows are not drawn again. Rows and empty tracks are made afresh each time. */
export const KeyRow = memo(
  Keys,
  (a, b) =>
    (a.keys === b.keys || a.keys.length + b.keys.length === 0) &&
    a.row.name === b.row.name &&
    a.frameCount === b.frameCount &&
    a.current === b.current,
);
