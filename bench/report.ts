export interface Table {
  title: string;
  columns: string[];
  /** Format fractions first: cells are printed as they are. */
  rows: (string | number)[][];
  /** How it was measured, and the target. */
  note?: string;
}

/** The default export of a `*.bench.ts` module. */
export interface Benchmark {
  /** Whether it reads `../shared/data`, and so must be skipped without it. */
  needsData: boolean;
  run(): Promise<Table[]>;
}

/** As Markdown, aligned so that it reads well in a terminal too. */
export function formatTable({ title, columns, rows, note }: Table): string {
  const cells = [columns, ...rows].map((row) => row.map(String));
  const widths = columns.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':')),
  );
  const lines = cells.map((row) => {
    const padded = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    return `| ${padded.join(' | ')} |`;
  });
  return [`## ${title}`, lines.join('\n'), ...(note ? [note] : [])].join('\n\n');
}
