import type { Problem } from '../../shared/bits/fieldLog.ts';
import type { Inspection } from '../../shared/bridge/bridge.ts';
import type { Actor, Layer, Project } from '../../shared/document/document.ts';
import type { SequenceFacts } from '../../shared/inspect/sequence.ts';
import type { Share } from '../../shared/inspect/spending.ts';
import { printable } from '../../shared/printable.ts';
import { plural } from '../terminal.ts';

/** Smaller shares of a stream are added up. */
const LEAST_SHARE = 0.01;

function counted(counts: Record<string, number | undefined>): string {
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count ? [plural(count, noun)] : []));
  return parts.join(', ') || 'empty';
}

function describeLayer({ name, texture, mesh }: Layer): string {
  const lines = (kind: string): number | undefined => texture?.lines.filter((line) => line.kind === kind).length;
  return `    Layer "${name}": ${counted({
    edge: lines('edge'),
    ridge: lines('ridge'),
    stripe: lines('stripe'),
    patch: texture?.patches.length,
    'area point': texture?.areaPoints.length,
    node: mesh?.nodes.length,
  })}`;
}

function describeActor({ name, width, height, layers, skeleton }: Actor): string[] {
  const bones = skeleton.polybones.flatMap((polybone) => polybone.bones);
  const parts = counted({ layer: layers.length, polybone: skeleton.polybones.length, bone: bones.length });
  return [`  Actor "${name}": ${width}×${height}, ${parts}`, ...layers.map(describeLayer)];
}

function describeProject({ metadata: { title, artist, copyright }, scenes }: Project): string[] {
  const credits = Object.entries({ Title: title, Artist: artist, Copyright: copyright });
  return [
    ...credits.flatMap(([label, text]) => (text ? [`${label}: ${text}`] : [])),
    ...scenes.flatMap(({ name, width, height, frameCount, frameRate, actors }) => [
      `Scene "${name}": ${width}×${height}, ${plural(frameCount, 'frame')} at ${frameRate} a second`,
      ...actors.flatMap(describeActor),
    ]),
  ];
}

function describeSequence(sequence: SequenceFacts, fileBits: number): string[] {
  const { vertexCount, triangleCount, partCount, frameCount, frameRate, coder, bits, keepOrder } = sequence;
  const mesh = `${vertexCount.toLocaleString('en')} ${vertexCount === 1 ? 'vertex' : 'vertices'}`;
  const rate = (fileBits / (vertexCount * frameCount)).toFixed(2);
  return [
    `Mesh: ${mesh}, ${counted({ triangle: triangleCount, part: partCount })}`,
    `Motion: ${plural(frameCount, 'frame')} at ${frameRate} a second`,
    `Coder: ${coder} at ${bits} bits${keepOrder ? ', keeping the order' : ''}; ${rate} bits a vertex a frame`,
  ];
}

function describeShares(title: string, shares: Share[], fileBits: number): string[] {
  const row = (bits: number, label: string): string =>
    `${Math.round(bits / 8)
      .toLocaleString('en')
      .padStart(11)} ${((100 * bits) / fileBits).toFixed(1).padStart(6)}%  ${label}`;
  const small = shares.filter(({ bits }) => bits < LEAST_SHARE * fileBits);
  const listed = small.length > 1 ? shares.slice(0, -small.length) : shares;
  const rest = small.reduce((sum, { bits }) => sum + bits, 0);
  return [
    `      Bytes   Share  ${title}`,
    ...listed.map(({ bits, label, count }) => row(bits, count > 1 ? `${label} ×${count.toLocaleString('en')}` : label)),
    ...(small.length > 1 ? [row(rest, `${small.length} smaller ones`)] : []),
  ];
}

function describeFrames(byFrame: Float64Array[]): string[] {
  return byFrame.flatMap((frames, scene) => {
    const most = frames.reduce((largest, bits) => Math.max(largest, bits), 0);
    if (frames.length === 1 || most === 0) return [];
    const mean = frames.reduce((sum, bits) => sum + bits) / frames.length;
    const figures = `${mean.toFixed(1)} bits on average, and ${Math.round(most)} at most, in frame ${frames.indexOf(most)}`;
    return [`A frame${byFrame.length > 1 ? ` of scene ${scene}` : ''} takes ${figures}.`];
  });
}

export function listProblems(problems: Problem[]): string {
  const lines = problems.map(({ severity, bit, message }) => printable(`${severity} at bit ${bit}: ${message}`));
  return lines.join('\n') || 'No problems.';
}

export function summarize({ format, bytes, fields, problems, decoded, sequence, spending }: Inspection): string {
  const divisions = {
    'By block': spending.blocks,
    'By sub-stream': spending.subStreams,
    'By primitive': spending.kinds,
    'By field': format === 'mesh3' ? spending.fields : [],
  };
  const sections = [
    [
      `.${format} stream of ${plural(bytes.length, 'byte')} and ${plural(fields.bit.length, 'field')}`,
      ...(decoded ? describeProject(decoded.project) : []),
      ...(sequence ? describeSequence(sequence, 8 * bytes.length) : []),
    ],
    ...Object.entries(divisions).map(([title, shares]) =>
      shares.length > 1 ? describeShares(title, shares, 8 * bytes.length) : [],
    ),
    describeFrames(spending.byFrame),
  ].filter((lines) => lines.length > 0);
  return [...sections.map((lines) => lines.map(printable).join('\n')), listProblems(problems)].join('\n\n');
}
