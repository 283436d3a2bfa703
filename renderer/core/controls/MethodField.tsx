import type { ReactNode } from 'react';
import { ChoiceField } from './fields.tsx';

const METHODS: { value: 1 | 2; label: string }[] = [
  { value: 1, label: 'I · along the nodes' },
  { value: 2, label: 'II · across triangles' },
];

/** How a `.mesh2` predicts motion. */
export function MethodField({ value, onChange }: { value: 1 | 2; onChange(method: 1 | 2): void }): ReactNode {
  return <ChoiceField label="Method" value={value} choices={METHODS} onChange={onChange} />;
}
