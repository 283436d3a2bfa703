import { type ReactNode, useEffect, useId, useRef } from 'react';
import type { Rgb } from '../../../shared/image/bitmap.ts';

export function ColorField(props: { label: string; value: Rgb; onChange(value: Rgb): void }): ReactNode {
  const { label, value, onChange } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const hex = `#${value.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;

  // React's onChange fires all the while the picker is open; the native event fires once, for one undo step.
  useEffect(() => {
    const element = input.current;
    if (!element) return undefined;
    const channel = (at: number): number => Number.parseInt(element.value.slice(at, at + 2), 16);
    const commit = (): void => onChange([channel(1), channel(3), channel(5)]);
    element.value = hex;
    element.addEventListener('change', commit);
    return () => element.removeEventListener('change', commit);
  }, [hex, onChange]);

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} ref={input} type="color" />
    </div>
  );
}
