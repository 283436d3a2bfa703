import type { ReactNode } from 'react';
import { useSequences } from '../state.ts';

/** What a job has measured. While `stale`, it is of earlier settings, or not there yet. */
export function Readings({ readings, stale }: { readings: Record<string, string | null>; stale: boolean }): ReactNode {
  const halted = useSequences((state) => state.halted !== null);
  return (
    <div className={stale ? 'readings muted' : 'readings'}>
      {Object.entries(readings).map(([label, reading]) => (
        <div key={label} className="field">
          <span>{label}</span>
          <output className="truncate" aria-label={label} aria-busy={stale && !halted} aria-live="off">
            {reading ?? '…'}
          </output>
        </div>
      ))}
    </div>
  );
}
