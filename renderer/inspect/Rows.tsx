import { type ComponentProps, type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { clamp } from '../../shared/geometry/vector.ts';

/** Browsers cut an element off at some 17 million pixels, and place things coarsely well before that. */
const TALLEST = 8e6;
const SPARE_ROWS = 6;
const ROWS_PER_ORIGIN = 1024;

interface RowsProps extends Omit<ComponentProps<'div'>, 'children'> {
  count: number;
  rowHeight: number;
  /** Scrolled into view whenever it changes; −1 for none. */
  reveal: number;
  children(row: number): ReactNode;
}

/**
 * A list of any length, of which only the rows in view exist. Where it is too tall for a browser, the scroll bar
 * stands for the whole at a smaller scale, and the wheel still moves row by row.
 */
export function Rows({ count, rowHeight, reveal, children, className = '', ...rest }: RowsProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  /** How far the list has moved, and the scroll position that stands for it. */
  const [place, setPlace] = useState({ offset: 0, scrollTop: 0 });
  const whole = count * rowHeight;
  const range = Math.max(0, whole - height);
  const scale = whole > TALLEST ? range / (TALLEST - height) : 1;
  const offset = Math.min(place.offset, range);
  const latest = useRef({ offset, range, scale });
  latest.current = { offset, range, scale };

  const moveTo = useRef((wanted: number): void => {
    const scroller = element.current as HTMLElement;
    latest.current.offset = clamp(wanted, 0, latest.current.range);
    scroller.scrollTop = latest.current.offset / latest.current.scale;
    setPlace({ offset: latest.current.offset, scrollTop: scroller.scrollTop });
  }).current;

  useLayoutEffect(() => {
    const scroller = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setHeight(scroller.clientHeight));
    const wheel = (event: WheelEvent): void => {
      if (latest.current.scale === 1 || event.ctrlKey) return;
      event.preventDefault();
      moveTo(latest.current.offset + event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight));
    };
    setHeight(scroller.clientHeight);
    observer.observe(scroller);
    scroller.addEventListener('wheel', wheel, { passive: false });
    return () => {
      observer.disconnect();
      scroller.removeEventListener('wheel', wheel);
    };
  }, [moveTo, rowHeight]);

  // A change of scale keeps the same rows in view.
  useLayoutEffect(() => {
    if (scale > 0) moveTo(latest.current.offset);
  }, [scale, moveTo]);

  useLayoutEffect(() => {
    const above = latest.current.offset - reveal * rowHeight;
    const below = (reveal + 1) * rowHeight - latest.current.offset - height;
    if (reveal < 0 || height === 0 || (above <= 0 && below <= 0)) return;
    // A step scrolls just enough; a leap shows what is around.
    if (Math.max(above, below) > rowHeight) moveTo(reveal * rowHeight - height / 3);
    else moveTo(latest.current.offset + (above > 0 ? -above : below));
  }, [reveal, rowHeight, height, moveTo]);

  const first = Math.max(0, Math.floor(offset / rowHeight) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((offset + height) / rowHeight) + SPARE_ROWS);
  // Rows keep their places while others come and go, and so need not be painted again.
  const origin = first - (first % ROWS_PER_ORIGIN);
  return (
    <div
      ref={element}
      className={`rows ${className}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: every list gives itself a role and takes keys.
      tabIndex={0}
      {...rest}
      onScroll={({ currentTarget: { scrollTop } }) => {
        if (scrollTop !== place.scrollTop) setPlace({ offset: scrollTop * scale, scrollTop });
      }}
    >
      <div role="presentation" style={{ height: Math.min(whole, TALLEST) }}>
        <div
          role="presentation"
          style={{ translate: `0 ${origin * rowHeight + (scale === 1 ? 0 : place.scrollTop - offset)}px` }}
        >
          {Array.from({ length: end - first }, (_, index) => first + index).map((row) => (
            <div key={row} role="presentation" style={{ top: (row - origin) * rowHeight, height: rowHeight }}>
              {children(row)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}

/** The row to which a key leads from `row`, or undefined for any other key. */
export function rowAfterKey(
  { key, currentTarget }: KeyboardEvent,
  row: number,
  count: number,
  rowHeight: number,
): number | undefined {
  const page = Math.max(1, Math.floor(currentTarget.clientHeight / rowHeight) - 1);
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -count,
    End: count,
  };
  return count > 0 && key in steps ? clamp(row + steps[key], 0, count - 1) : undefined;
}
