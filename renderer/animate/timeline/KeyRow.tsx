import { type CSSProperties, memo, type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import type { Key, Pin } from '../../../shared/document/document.ts';
import { sameValue } from '../../../shared/editing/animating/values.ts';
import { atFrame, betweenFrames } from '../../timeline/Ruler.tsx';
import { goToKey, keysWithin, pressKey, selectRow } from '../keyDrags.ts';
import type { Row } from './rows.ts';

/** Keys are drawn as ticks once more than a crowd of them lie closer than this many to the panel, as tracked ones do. */
const MOST_DIAMONDS = 80;
const CROWD = 24;

interface KeyRowProps {
  row: Row;
  /** Of each of its tracks. */
  keyLists: Key<unknown>[][];
  /** The frames of its selected keys, with commas between. */
  selected: string;
  pins: Pin[];
  frameCount: number;
  zoom: number;
  current: boolean;
}

/** By frame: `linear`, `eased` or `hold`. Keys that differ in that count as linear. */
function shapesOf(keyLists: Key<unknown>[][], frameCount: number): [frame: number, shape: string][] {
  const shapes = new Map<number, string>();
  for (const { frame, easing } of keyLists.flat()) {
    const shape = typeof easing === 'string' ? easing : 'eased';
    if (frame < frameCount) shapes.set(frame, (shapes.get(frame) ?? shape) === shape ? shape : 'linear');
  }
  return [...shapes].sort(([a], [b]) => a - b);
}

/** The stretches between keys in which the value stands still. */
function holdsOf(keys: Key<unknown>[]): [number, number][] {
  return keys
    .slice(1)
    .flatMap((next, at) =>
      keys[at].easing === 'hold' || sameValue(keys[at].value, next.value) ? [[keys[at].frame, next.frame]] : [],
    );
}

function Keys({ row, keyLists, selected, pins, frameCount, zoom, current }: KeyRowProps): ReactNode {
  const element = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (current) element.current?.scrollIntoView({ block: 'nearest' });
  }, [current]);

  const { name, icon: Icon } = row;
  const shapes = shapesOf(keyLists, frameCount);
  const chosen = new Set(selected.split(','));
  const closest = frameCount / MOST_DIAMONDS / zoom;
  const dense = shapes.filter(([frame], at) => frame - shapes[at - 1]?.[0] < closest).length > CROWD;
  const bar = (className: string, first: number, last: number): ReactNode => (
    <span key={`${className} ${first}`} className={className} style={betweenFrames(first, last, frameCount)} />
  );

  function press(event: PointerEvent<HTMLElement>, frame: number): void {
    event.stopPropagation();
    const lane = event.currentTarget.parentElement as HTMLElement;
    if (event.button === 0) pressKey(event, row, frame, lane.clientWidth / frameCount);
  }

  return (
    <div className="track" data-current={current} data-nested={row.nested} data-summary={!row.selection}>
      <button
        ref={element}
        type="button"
        className="list-row"
        onPointerDown={(event) => event.stopPropagation()}
        onClick={() => selectRow(row, keysWithin([row]))}
      >
        <Icon />
        <span className="truncate">{name}</span>
      </button>
      <div className={dense ? 'lane dense' : 'lane'} style={{ '--frames': frameCount } as CSSProperties}>
        {pins.map(({ first, last }) => bar('pinned', first, last ?? frameCount))}
        {shapes.length > 1 && bar('span', shapes[0][0], shapes[shapes.length - 1][0])}
        {keyLists.length === 1 && !dense && holdsOf(keyLists[0]).map(([first, last]) => bar('held', first, last))}
        {shapes.map(([frame, shape]) => (
          <button
            key={frame}
            type="button"
            className={`key ${shape}`}
            style={atFrame(frame, frameCount)}
            aria-label={`${name}, key at frame ${frame}`}
            aria-pressed={chosen.has(String(frame))}
            onPointerDown={(event) => press(event, frame)}
            onClick={(event) => event.detail === 0 && goToKey(row, frame)}
          />
        ))}
      </div>
    </div>
  );
}

function sameItems<Item>(a: Item[], b: Item[], same: (one: Item, other: Item) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((item, at) => same(item, b[at]));
}

/** A drag changes few tracks, so the other rows are not drawn again. Rows and empty tracks are made afresh each time. */
export const KeyRow = memo(
  Keys,
  (a, b) =>
    sameItems(a.keyLists, b.keyLists, (one, other) => one === other || one.length + other.length === 0) &&
    sameItems(a.pins, b.pins) &&
    sameItems(a.row.tracks, b.row.tracks, (one, other) => one.id === other.id) &&
    a.row.name === b.row.name &&
    (['selected', 'frameCount', 'zoom', 'current'] as const).every((prop) => a[prop] === b[prop]),
);
