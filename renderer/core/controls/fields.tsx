import { type ComponentProps, type PointerEvent, type ReactNode, useId, useRef, useState } from 'react';
import { clamp, type Point } from '../../../shared/geometry/vector.ts';
import { followDrag } from '../state/drag.ts';
import { tell } from '../state/messages.ts';
import { parseNumber, trimNumber } from './format.ts';

/** The pointer's way, in CSS pixels, for one step of a scrubbed number. */
const SCRUB_PIXELS = 3;

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

type DraftInputProps = Omit<ComponentProps<'input'>, 'value'> & {
  value: string;
  onCommit(text: string): void;
  onDone?(): void;
};

/** Text that takes effect on Enter or on leaving, so that typing is one undo step. Esc takes it back. */
export function DraftInput({ value, onCommit, onDone, onKeyDown, ...rest }: DraftInputProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const abandoned = useRef(false);
  return (
    <input
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={() => {
        if (draft !== null && draft !== value && !abandoned.current) onCommit(draft);
        abandoned.current = false;
        setDraft(null);
        onDone?.();
      }}
      onKeyDown={(event) => {
        abandoned.current = event.key === 'Escape';
        if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur();
        if (draft === null) onKeyDown?.(event);
      }}
    />
  );
}

export function TextField({ label, value, onChange }: FieldProps<string>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <DraftInput id={id} value={value} onCommit={onChange} />
    </div>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  min?: number;
  max?: number;
  step?: number;
  whole?: boolean;
  unit?: string;
}

/** Shift makes steps coarser, and Alt finer. */
function gearOf({ shiftKey, altKey }: { shiftKey: boolean; altKey: boolean }): number {
  return shiftKey ? 10 : altKey ? 0.1 : 1;
}

/** Typed, stepped with the arrow keys, or scrubbed by dragging its label. */
export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, value, onChange, min = -1e5, max = 1e5, step = 1, whole, unit } = props;
  const id = useId();
  const set = (next: number): void => onChange(clamp(whole ? Math.round(next) : next, min, max));

  function scrub(press: PointerEvent): void {
    if (press.button !== 0) return;
    let { clientX } = press;
    let steps = 0;
    followDrag(press, {
      // Summed move by move, so that a change of gear makes no jump.
      move(event: globalThis.PointerEvent): void {
        steps += ((event.clientX - clientX) / SCRUB_PIXELS) * gearOf(event);
        clientX = event.clientX;
        const grain = Math.min(1, gearOf(event));
        set(value + Math.round(steps / grain) * grain * step);
      },
    });
  }

  function commit(text: string): void {
    const typed = parseNumber(text, unit);
    if (typed !== null) set(typed);
    else if (text.trim()) tell('refusal', `${label} takes a number, such as ${trimNumber(value)}.`);
  }

  return (
    <div className="field">
      <label htmlFor={id} className="scrub" onPointerDown={scrub}>
        {label}
      </label>
      <div className="with-unit">
        <DraftInput
          id={id}
          inputMode="decimal"
          value={trimNumber(value)}
          onCommit={commit}
          onKeyDown={(event) => {
            const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
            if (!direction) return;
            event.preventDefault();
            set(value + direction * step * gearOf(event));
          }}
        />
        {unit && <span>{unit}</span>}
      </div>
    </div>
  );
}

interface ChoiceFieldProps<Value> extends FieldProps<Value> {
  choices: { value: Value; label: string }[];
  disabled?: boolean;
}

export function ChoiceField<Value>({ label, value, choices, disabled, onChange }: ChoiceFieldProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        disabled={disabled}
        value={choices.findIndex((choice) => choice.value === value)}
        onChange={(event) => onChange(choices[Number(event.target.value)].value)}
      >
        {choices.map((choice, index) => (
          <option key={String(choice.value)} value={index}>
            {choice.label}
          </option>
        ))}
      </select>
    </div>
  );
}

export function CheckField({
  label,
  value,
  onChange,
  children,
}: FieldProps<boolean> & { children?: ReactNode }): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      <span className="truncate">{label}</span>
      {children}
    </label>
  );
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <span>{label}</span>
      <span className="fact">{children}</span>
    </div>
  );
}

export function PointFields({ value, onChange }: Omit<FieldProps<Point>, 'label'>): ReactNode {
  return (
    <>
      <NumberField label="X" unit="px" value={value.x} onChange={(x) => onChange({ x, y: value.y })} />
      <NumberField label="Y" unit="px" value={value.y} onChange={(y) => onChange({ x: value.x, y })} />
    </>
  );
}
