import { type KeyboardEvent, type MouseEvent, memo, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { clamp } from '../../../shared/geometry/vector.ts';
import { bitString } from '../../../shared/inspect/explain.ts';
import { fieldAt, isGroup } from '../../../shared/inspect/fieldTable.ts';
import { parseOffset } from '../../../shared/inspect/search.ts';
import { figure, hexadecimal } from '../../core/controls/figures.ts';
import { tell } from '../../core/state/messages.ts';
import { OFFSET_BOX } from '../commands.ts';
import { Rows, rowAfterKey } from '../Rows.tsx';
import type { Session } from '../session.ts';
import { FileMap } from './FileMap.tsx';
import { type Stretch, stretchesIn } from './stretches.ts';
import './hex.css';

const ROW_HEIGHT = 18;
/** In CSS pixels: what a row takes for its offset and gaps, and for each byte. */
const [ROW_MARGINS, BYTE_WIDTH] = [84, 87];

interface LaneProps {
  name: string;
  /** One for each byte. */
  words: string[];
  stretches: Stretch[];
  /** The bit under the pointer, counted from the start of the row. */
  onPick(bit: number): void;
}

/** Bytes as words of equal length with a space between them, and highlights that are true to a fraction of a bit. */
function Lane({ name, words, stretches, onPick }: LaneProps): ReactNode {
  const digits = words[0].length;
  const columns = words.length * (digits + 1) - 1;
  const columnOf = (bit: number, spaces: number): number => (bit * digits) / 8 + spaces;

  function pick({ currentTarget, clientX }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const column = clamp(((clientX - left) / width) * columns, 0, columns - 0.001);
    const byte = Math.floor(column / (digits + 1));
    onPick(8 * byte + Math.min(7.999, ((column % (digits + 1)) * 8) / digits));
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the list holds the focus and takes the keys.
    <span className={`lane-of-${name}`} style={{ width: `${columns}ch` }} onClick={pick}>
      {stretches.map(({ kind, from, to }) => {
        const left = columnOf(from, Math.floor(from / 8));
        const right = Math.max(left, columnOf(to, Math.ceil(to / 8) - 1));
        return <i key={`${kind} ${from}`} className={kind} style={{ left: `${left}ch`, width: `${right - left}ch` }} />;
      })}
      <span>{words.join(' ')}</span>
    </span>
  );
}

const HexRow = memo(function HexRow({
  session,
  start,
  length,
}: {
  session: Session;
  start: number;
  length: number;
}): ReactNode {
  const { bytes, fields } = session.inspection;
  const row = [...bytes.subarray(start, start + length)];
  const stretches = stretchesIn(fields, 8 * start, 8 * (start + row.length), session.use());
  const pick = (bit: number): void => session.selectField(fieldAt(fields, 8 * start + bit));
  return (
    <div className="hex-row" data-byte={start}>
      <span className="muted">{hexadecimal(start, 6)}</span>
      <span style={{ width: `${3 * length - 1}ch` }}>
        <Lane
          name="hex"
          words={row.map((byte) => hexadecimal(byte, 2))}
          stretches={stretches.filter(({ kind }) => kind !== 'shade')}
          onPick={pick}
        />
      </span>
      <span style={{ width: `${9 * length - 1}ch` }}>
        <Lane
          name="bits"
          words={row.map((_, at) => bitString(bytes, 8 * (start + at), 8 * (start + at + 1)))}
          stretches={stretches}
          onPick={pick}
        />
      </span>
      <span className="muted">
        {row.map((byte) => (byte > 32 && byte < 127 ? String.fromCharCode(byte) : '·')).join('')}
      </span>
    </div>
  );
});

function goToOffset(session: Session, text: string): void {
  const bit = parseOffset(text);
  const { length } = session.inspection.bytes;
  if (bit === null)
    tell('refusal', 'Give a byte as 300 or 0x12C, one of its bits as 300:5, or a bit of the file as b2405.');
  else if (bit >= 8 * length) tell('refusal', `The stream has only ${figure(length)} bytes.`);
  else session.selectBit(bit);
}

export function HexView({ session }: { session: Session }): ReactNode {
  const { bytes, fields } = session.inspection;
  const { field, caret } = session.use();
  const element = useRef<HTMLElement>(null);
  const [perRow, setPerRow] = useState(4);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setPerRow(2 ** clamp(Math.floor(Math.log2(Math.max(1, contentRect.width - ROW_MARGINS) / BYTE_WIDTH)), 0, 4));
    });
    observer.observe(element.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  const count = Math.ceil(bytes.length / perRow);
  const bit = caret ?? fields.bit[field] ?? -1;
  const current = Math.min(count - 1, Math.floor(bit / 8 / perRow));

  function keyDown(event: KeyboardEvent): void {
    const row = rowAfterKey(event, current, count, ROW_HEIGHT);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (row !== undefined) session.selectBit(8 * perRow * row + (Math.max(0, Math.floor(bit)) % (8 * perRow)));
    else if (step) {
      let leaf = field + step;
      while (isGroup(fields, leaf)) leaf += step;
      session.selectField(leaf);
    } else return;
    event.preventDefault();
  }

  return (
    <section ref={element} className="pane" aria-label="Bytes">
      <header className="bar slim">
        <h2>Bytes</h2>
        <FileMap session={session} />
        <input
          id={OFFSET_BOX}
          className="offset-box"
          aria-label="Go to offset"
          placeholder="Go to offset"
          title="A byte as 300 or 0x12C, one of its bits as 300:5, or a bit of the file as b2405"
          spellCheck={false}
          onFocus={(event) => event.target.select()}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Enter') goToOffset(session, currentTarget.value);
            if (key === 'Escape') currentTarget.blur();
          }}
        />
      </header>
      <Rows
        className="hex"
        role="application"
        aria-label="Bytes and bits"
        count={count}
        rowHeight={ROW_HEIGHT}
        reveal={current}
        onKeyDown={keyDown}
      >
        {(row) => <HexRow session={session} start={row * perRow} length={perRow} />}
      </Rows>
    </section>
  );
}
