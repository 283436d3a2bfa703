import { type ReactNode, useState } from 'react';
import { categories } from '../../../shared/inspect/primitive.ts';
import { printable } from '../../../shared/printable.ts';
import { figure } from '../../core/controls/figures.ts';
import { Switch } from '../../core/controls/Switch.tsx';
import type { Session } from '../session.ts';

const DIVISIONS = [
  { value: 'blocks', label: 'Block' },
  { value: 'subStreams', label: 'Sub-stream' },
  { value: 'kinds', label: 'Primitive' },
  { value: 'layers', label: 'Layer' },
  { value: 'fields', label: 'Field' },
] as const;

/** Where the bits went. A click goes to a share's first field. */
export function Shares({ session }: { session: Session }): ReactNode {
  const { spending, bytes } = session.inspection;
  const [division, setDivision] = useState<(typeof DIVISIONS)[number]['value']>('blocks');
  const shares = spending[division];
  return (
    <>
      <div className="bar slim">
        <span className="muted by">By</span>
        <Switch
          label="Divide the bits by"
          value={division}
          choices={DIVISIONS.map((choice) => ({ ...choice, disabled: spending[choice.value].length === 0 }))}
          onChange={(chosen) => setDivision(chosen)}
        />
      </div>
      <div className="table-row shares heading" aria-hidden>
        <span>Name</span>
        <span className="number">Count</span>
        <span className="number">Bytes</span>
        <span className="number">Share</span>
      </div>
      <div className="rows">
        {shares.map(({ label, bits, count, field, category }) => (
          <button
            key={`${label} ${field}`}
            type="button"
            className="table-row shares"
            disabled={field < 0}
            onClick={() => session.selectField(field)}
          >
            <i
              style={{
                width: `${(100 * bits) / (shares[0].bits || 1)}%`,
                color: category && categories[category].color,
              }}
            />
            <span className="name truncate">{printable(label)}</span>
            <span className="number">{count > 0 && figure(count)}</span>
            <span className="number">{figure(bits / 8, bits < 80 ? 1 : 0)}</span>
            <span className="number">{((100 * bits) / (8 * bytes.length || 1)).toFixed(1)}%</span>
          </button>
        ))}
      </div>
    </>
  );
}
