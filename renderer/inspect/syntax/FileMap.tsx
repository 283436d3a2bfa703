import { type MouseEvent, type ReactNode, useMemo } from 'react';
import type { Session } from '../session.ts';

const WIDTH = 400;
/** A click this close to a mark means that mark, as a share of the map's width. */
const SNAP = 0.015;

/** The whole file as a strip, on which a primitive's bits show however far apart they lie. */
export function FileMap({ session }: { session: Session }): ReactNode {
  const { bytes, fields, problems } = session.inspection;
  const { field, marked } = session.use();
  const total = Math.max(1, 8 * bytes.length);
  const ticks = (bits: Iterable<number>): string =>
    [...new Set(Array.from(bits, (bit) => Math.round((bit / total) * WIDTH)))].map((x) => `M${x} 0v1`).join('');
  const markedBits = useMemo(() => Float64Array.from(marked, (leaf) => fields.bit[leaf]), [marked, fields]);

  function jump({ currentTarget, clientX }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const bit = Math.floor(((clientX - left) / width) * total);
    const mark = markedBits.findIndex((other) => Math.abs(other - bit) < SNAP * total);
    if (mark >= 0) session.selectField(marked[mark]);
    else session.selectBit(bit);
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the offset box beside it does the same for the keyboard.
    <svg
      className="file-map"
      role="img"
      aria-label="Map of the file"
      viewBox={`0 0 ${WIDTH} 1`}
      preserveAspectRatio="none"
      onClick={jump}
    >
      {field >= 0 && (
        <rect x={(fields.bit[field] / total) * WIDTH} width={(fields.bits[field] / total) * WIDTH} height={1} />
      )}
      <path className="marked" d={ticks(markedBits)} />
      <path
        className="problem"
        d={ticks(problems.flatMap(({ severity, bit }) => (severity === 'note' ? [] : [bit])))}
      />
      <path className="selected" d={ticks(field < 0 ? [] : [fields.bit[field]])} />
    </svg>
  );
}
