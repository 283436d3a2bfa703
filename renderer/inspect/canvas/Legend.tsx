import type { ReactNode } from 'react';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import { HEAT_RAMP } from '../../../shared/inspect/heatMap.ts';
import { weightInks } from '../../../shared/inspect/stages.ts';
import { vectorInks } from './meshOverlays.ts';
import type { Analysis } from './useAnalysis.ts';

const css = (color: Rgb): string => `rgb(${color.join(' ')})`;

export function describePsnr(psnr: number): string {
  return Number.isFinite(psnr) ? `${psnr.toFixed(2)} dB` : 'identical';
}

function Keys({ colors }: { colors: Record<string, string> }): ReactNode {
  return Object.entries(colors).map(([name, background]) => (
    <span key={name} className="row entry">
      <span className="swatch" style={{ background }} />
      {name}
    </span>
  ));
}

/** Says what the colours on the canvas mean, and how close a compared frame is. */
export function Legend({
  analysis,
  reference,
  hasVectors,
}: {
  analysis: Analysis | null;
  reference: string;
  hasVectors: boolean;
}): ReactNode {
  const { showing, quality, peak } = analysis ?? {};
  return (
    <div className="legend">
      {peak !== undefined && (
        <p className="row">
          0
          <span className="ramp" style={{ background: `linear-gradient(to right, ${HEAT_RAMP.map(css).join()})` }} />
          {peak.toPrecision(2)} bits a pixel
        </p>
      )}
      {showing === 'weights' && (
        <p className="row">
          <Keys
            colors={{
              Background: css(weightInks.background),
              Lines: css(weightInks.lines),
              Patches: css(weightInks.patches),
            }}
          />
        </p>
      )}
      {quality && (
        <p className="row">
          {showing === 'split' && <span className="muted">◂ Stream</span>}
          <span>
            PSNR{' '}
            <output aria-label="PSNR" aria-live="off">
              {describePsnr(quality.psnr)}
            </output>
          </span>
          <span>
            SSIM{' '}
            <output aria-label="SSIM" aria-live="off">
              {quality.ssim.toFixed(4)}
            </output>
          </span>
          {showing === 'split' && <span className="muted truncate">{reference} ▸</span>}
        </p>
      )}
      {hasVectors && (
        <p className="row">
          <Keys
            colors={{ Vector: vectorInks.vector, Predictor: vectorInks.predictor, Residual: vectorInks.residual }}
          />
        </p>
      )}
    </div>
  );
}
