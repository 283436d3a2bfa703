import type { Line, LineEnd, Splitting, SplittingBranch } from '../primitives.ts';

/** The places where a ridge ends and edges go on from the very same point (3.1.2.7). */
export function splittingsOf(lines: readonly Line[]): Splitting[] {
  const meetings = new Map<string, LineEnd[]>();
  lines.forEach(({ points }, line) => {
    for (const end of ['start', 'end'] as const) {
      const { x, y } = points[end === 'start' ? 0 : points.length - 1];
      meetings.set(`${x} ${y}`, [...(meetings.get(`${x} ${y}`) ?? []), { line, end }]);
    }
  });
  return [...meetings.values()].flatMap((ends): Splitting[] => {
    const ridges = ends.filter(({ line }) => lines[line].kind === 'ridge');
    const edges = ends
      .filter(({ line }) => lines[line].kind === 'edge')
      .map((end): SplittingBranch => ({ kind: 'edge', ...end }));
    if (ridges.length !== 1 || edges.length === 0 || edges.length > 2) return [];
    return [{ ridge: ridges[0], branches: [edges[0], edges[1] ?? { kind: 'absent' }] }];
  });
}
