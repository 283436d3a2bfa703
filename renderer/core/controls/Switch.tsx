import type { ReactNode } from 'react';

interface SwitchProps<Value> {
  label: string;
  value: Value;
  choices: { value: Value; label: string; disabled?: boolean }[];
  className?: string;
  onChange(value: Value): void;
}

/** A row of buttons, of which one is pressed. */
export function Switch<Value extends string>({
  label,
  value,
  choices,
  className = '',
  onChange,
}: SwitchProps<Value>): ReactNode {
  return (
    <fieldset className={`segments ${className}`} aria-label={label}>
      {choices.map((choice) => (
        <button
          key={choice.value}
          type="button"
          className="quiet-button"
          aria-pressed={choice.value === value}
          disabled={choice.disabled}
          onClick={() => onChange(choice.value)}
        >
          {choice.label}
        </button>
      ))}
    </fieldset>
  );
}
