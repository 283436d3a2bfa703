import type { ReactNode } from 'react';

/** What a job has measured. While `stale`, it is of earlier settings, or not there yet. */
export function Readings({ readings, stale }: { readings: Record<string, string | null>; stale: boolean }): ReactNode {
  return (
    <div className="readings">
      {Object.entries(readings).map(([label, reading]) => (
        <div key={label} className="field">
          <span>{label}</span>
          <output className="clip" aria-label={label} aria-busy={stale} aria-live="off">
            {reading ?? '…'}
          </output>
        </div>
      ))}
    </div>
  );
}
