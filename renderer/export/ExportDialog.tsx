import { CircleCheck, TriangleAlert } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { usualFormat } from '../../shared/codecs/losses.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { lastChoices, rememberChoices } from './choices.ts';
import { type ExportFormat, formats, isStream, labelOf } from './formats.ts';
import type { Chooser, Order, Work } from './plan.ts';
import { useRenderPlan } from './useRenderPlan.tsx';
import { useStreamPlan } from './useStreamPlan.tsx';

interface ExportDialogProps {
  title: string;
  work: Work;
  onAnswer(answer: { format: ExportFormat; order: Order } | null): void;
}

export function ExportDialog({ title, work, onAnswer }: ExportDialogProps): ReactNode {
  const { project } = work.bundle;
  const [choices, setChoices] = useState(lastChoices);
  const chooser: Chooser = { choices, choose: (changes) => setChoices((old) => ({ ...old, ...changes })) };
  const format = choices.format ?? usualFormat(project);
  const streamPlan = useStreamPlan(work, isStream(format) ? format : null, chooser);
  const renderPlan = useRenderPlan(work, isStream(format) ? 'png' : format, chooser);
  const { fields, preview, size, length, losses, error, order } = isStream(format) ? streamPlan : renderPlan;
  const unexported = project.scenes.flatMap(({ footage }) =>
    footage ? [`${footage.name} itself is left out. Mesh › Code footage turns footage into layers.`] : [],
  );

  function submit(): void {
    if (!order) return;
    rememberChoices(choices);
    onAnswer({ format, order });
  }

  return (
    <Modal title={title} action="Export…" canSubmit={order !== null} onSubmit={submit} onCancel={() => onAnswer(null)}>
      <div className="export">
        <div>
          <FormatField value={format} onChange={(format) => chooser.choose({ format })} />
          <Hint>{formats[format].about}</Hint>
          {fields}
          <p>
            <output className="export-size" aria-label="Size">
              {size}
            </output>{' '}
            <span className="muted">{length}</span>
          </p>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
          <section className="export-report" aria-label="Report" aria-live="polite" tabIndex={0}>
            {error && <p className="error-text">{error}</p>}
            {order && <Losses warnings={[...new Set([...formats[format].neverHolds, ...unexported, ...losses])]} />}
            {format === 'sts' && losses.length > 0 && (
              <button
                type="button"
                className="button"
                onClick={() => chooser.choose({ format: 'meshpack', texture: 'webp' })}
              >
                Compare with a mesh package of pictures
              </button>
            )}
          </section>
        </div>
        <div className="export-preview">{preview}</div>
      </div>
    </Modal>
  );
}

function FormatField({ value, onChange }: { value: ExportFormat; onChange(value: ExportFormat): void }): ReactNode {
  const id = useId();
  const all = Object.keys(formats) as ExportFormat[];
  return (
    <div className="field">
      <label htmlFor={id}>Format</label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value as ExportFormat)}>
        {[...new Set(all.map((format) => formats[format].group))].map((group) => (
          <optgroup key={group} label={group}>
            {all
              .filter((format) => formats[format].group === group)
              .map((format) => (
                <option key={format} value={format}>
                  {labelOf(format)}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

function Losses({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) {
    return (
      <p className="remark">
        <CircleCheck className="good" /> Nothing is left out.
      </p>
    );
  }
  return (
    <>
      <h3>What this format cannot hold</h3>
      {warnings.map((warning) => (
        <p key={warning} className="remark">
          <TriangleAlert className="warning" />
          <span>{warning}</span>
        </p>
      ))}
    </>
  );
}
