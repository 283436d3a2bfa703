import { printable } from '../../printable.ts';
import { longestSide } from '../bounds.ts';
import { joinBytes } from '../mesh3/container.ts';
import type { Mesh3, Topology } from '../sequence.ts';
import { decimalRounder, shortFloat } from './digits.ts';

const DEFAULT_STEPS = 2 ** 20;
const LINES_AT_ONCE = 4096;
const FRACTIONS = Array.from({ length: 256 }, (_, byte) => String(Number((byte / 255).toFixed(4))));

/** In pieces, since the whole may be longer than a string can be. */
function encodeLines(from: number, to: number, line: (index: number) => string): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let start = from; start < to; start += LINES_AT_ONCE) {
    let text = '';
    for (let index = start; index < Math.min(to, start + LINES_AT_ONCE); index++) text += line(index);
    pieces.push(new TextEncoder().encode(text));
  }
  return pieces;
}

/** A name must not break its line, continue it or start a comment. */
function objName(name: string): string {
  return printable(name)
    .replace(/\\(?=\s*$)/, '\\x5c')
    .replace(/(?<=^|\s)#(?=\s|$)/g, '\\x23');
}

function encodeFaces({ triangles, parts, uvs }: Topology): Uint8Array[] {
  const corner = (at: number): string => (uvs ? `${triangles[at] + 1}/${uvs.corners[at] + 1}` : `${triangles[at] + 1}`);
  const values = uvs?.values ?? [];
  const pairs = encodeLines(
    0,
    values.length / 2,
    (pair) => `vt ${shortFloat(values[2 * pair])} ${shortFloat(values[2 * pair + 1])}\n`,
  );
  let end = 0;
  const faces = parts.flatMap(({ name, triangleCount }) => {
    const start = end;
    end += triangleCount;
    const heading = name === '' && start === 0 ? '' : `${`o ${objName(name)}`.trim()}\n`;
    const lines = encodeLines(start, end, (at) => `f ${corner(3 * at)} ${corner(3 * at + 1)} ${corner(3 * at + 2)}\n`);
    return [new TextEncoder().encode(heading), ...lines];
  });
  return [...pairs, ...faces];
}

/** Frames of one topology share all but their vertices. */
const encodedFaces = new WeakMap<Topology, Uint8Array[]>();

/** `step` is that of the grid on which the positions were coded, if any. */
export function writeObj({ topology, positions }: Mesh3, step = longestSide(positions) / DEFAULT_STEPS): Uint8Array {
  const { vertexCount, colors } = topology;
  const round = decimalRounder(step);
  const vertices = encodeLines(0, vertexCount, (vertex) => {
    const at = 3 * vertex;
    const color = colors ? ` ${FRACTIONS[colors[at]]} ${FRACTIONS[colors[at + 1]]} ${FRACTIONS[colors[at + 2]]}` : '';
    return `v ${round(positions[at])} ${round(positions[at + 1])} ${round(positions[at + 2])}${color}\n`;
  });
  const faces = encodedFaces.get(topology) ?? encodeFaces(topology);
  encodedFaces.set(topology, faces);
  return joinBytes([...vertices, ...faces]);
}
