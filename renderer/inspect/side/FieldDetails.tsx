import type { ReactNode } from 'react';
import { explain } from '../../../shared/inspect/explain.ts';
import { groupsAround, isGroup, titleOf, valueAt } from '../../../shared/inspect/fieldTable.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import { printable } from '../../../shared/printable.ts';
import { bitCount, figure, hexadecimal } from '../../core/controls/figures.ts';

export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, fact]) =>
          (fact || fact === 0) && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{fact}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A range coder spends −log₂ of the chance that it gave a token. */
function chanceOf(bits: number): string {
  const chance = 2 ** -bits;
  return chance < 0.01 ? `1 in ${figure(1 / chance, 0)}` : `${figure(100 * chance, chance > 0.99 ? 2 : 0)}%`;
}

export function FieldDetails({ inspection, field }: { inspection: Inspection; field: number }): ReactNode {
  const { fields } = inspection;
  const { clause, meaning, reading, code, packing } = explain(inspection, field);
  const [bit, bits, frame] = [fields.bit[field], fields.bits[field], fields.frame[field]];
  const value = isGroup(fields, field) ? undefined : valueAt(fields, field);
  const isToken = packing !== null && value !== undefined;
  return (
    <section className="section" aria-label="Field">
      <div className="row">
        <h3 className="truncate grow">{titleOf(fields, field)}</h3>
        {clause && (
          <span className="status" data-status={clause.status.split(/\W/)[0]}>
            {clause.status}
          </span>
        )}
      </div>
      <p className="hint">{meaning}</p>
      <Facts
        facts={{
          Value: value !== undefined && (
            <>
              <span className="value">{printable(String(value))}</span>
              {reading && ` · ${printable(reading)}`}
            </>
          ),
          Clause: clause && `${clause.number} of ${clause.source}`,
          Within: groupsAround(fields, field)
            .slice(-2)
            .map((group) => titleOf(fields, group))
            .join(' › '),
          Position: (
            <>
              bit {figure(bit)} · <code>{`0x${hexadecimal(Math.floor(bit / 8), 1)}:${Math.floor(bit % 8)}`}</code>
            </>
          ),
          [isToken ? 'Cost' : 'Length']:
            bitCount(bits) + (isToken && packing === 'range' && bits > 0 ? ` · chance ${chanceOf(bits)}` : ''),
          Code: !isGroup(fields, field) && (
            <>
              <code>{code.replace(/.{8}(?!$)/g, '$& ') || 'none'}</code>
              {isToken && <span className="muted"> {packing === 'range' ? '· range-coded' : '· Huffman'}</span>}
            </>
          ),
          Frame: frame >= 0 && frame,
        }}
      />
    </section>
  );
}
