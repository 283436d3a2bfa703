import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../shared/printable.ts';

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  return [...new Set(warnings)].map((warning) => (
    <p key={warning} className="remark" role="status">
      <TriangleAlert className="warning" aria-label="Warning" />
      {printable(warning[0].toUpperCase() + warning.slice(1))}.
    </p>
  ));
}
