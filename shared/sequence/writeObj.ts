import { printable } from '../printable.ts';
import { longestSide } from './bounds.ts';
import type { Mesh3, Positions, Topology } from './sequence.ts';

/** Rounding to a hundredth of a step adds nothing measurable to the coder's error. */
const SHARE_OF_STEP = 0.01;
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

/** The fewest digits that give the same 32-bit float. */
export function shortFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** Rounds coordinates to the decimals that a grid of this step needs; by default, one of 20 bits over `positions`. */
export function decimalRounder(
  positions: Positions,
  step = longestSide(positions) / DEFAULT_STEPS,
): (value: number) => number {
  const scale = Number(`1e${Math.max(0, Math.ceil(-Math.log10(step * SHARE_OF_STEP)))}`);
  return Number.isFinite(scale) ? (value) => Math.round(value * scale) / scale : (value) => value;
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
export function writeObj({ topology, positions }: Mesh3, step?: number): Uint8Array {
  const { vertexCount, colors } = topology;
  const round = decimalRounder(positions, step);
  const vertices = encodeLines(0, vertexCount, (vertex) => {
    const at = 3 * vertex;
    const color = colors ? ` ${FRACTIONS[colors[at]]} ${FRACTIONS[colors[at + 1]]} ${FRACTIONS[colors[at + 2]]}` : '';
    return `v ${round(positions[at])} ${round(positions[at + 1])} ${round(positions[at + 2])}${color}\n`;
  });
  const faces = encodedFaces.get(topology) ?? encodeFaces(topology);
  encodedFaces.set(topology, faces);
  const pieces = [...vertices, ...faces];
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}
