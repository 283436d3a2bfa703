import { type ReactNode, useId } from 'react';

interface SliderFieldProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value in words, with its unit. */
  reading: string;
  onChange(value: number): void;
}

/** For a number whose effect is watched while it changes. */
export function SliderField({ label, reading, onChange, ...range }: SliderFieldProps): ReactNode {
  const id = useId();
  return (
    <div className="slider-field">
      <label htmlFor={id}>{label}</label>
      <span aria-hidden>{reading}</span>
      <input
        id={id}
        type="range"
        aria-valuetext={reading}
        {...range}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </div>
  );
}
