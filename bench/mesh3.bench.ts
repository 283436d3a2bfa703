import { openSequence } from '../electron/backend/sequence3d/files/read.ts';
import { decodeMesh3 } from '../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3Bytes, type Mesh3Options } from '../shared/sequence3d/mesh3/encode.ts';
import type { MeshSequence } from '../shared/sequence3d/sequence.ts';
import { memoryTable } from './mesh3Memory.ts';
import { type Compressed, dracoPeer, meshoptPeer } from './mesh3Peers.ts';
import { cpuSeconds } from './meshTiming.ts';
import { writePlot } from './plot.ts';
import type { Benchmark, Table } from './report.ts';
import { benchFolder, benchSequence, sequenceNames } from './sequences.ts';

const BITS = 12;
const REPEATS = 3;
const PAPER_BITS = [6, 7, 8, 9, 10, 11, 12];
/** Yang and Lee's "up to", in percent. Their text gives no figure for any one rate. */
const PAPER_GAIN = 17;
const targets: Record<string, number[] | undefined> = { vertexwise: [7.3, 12, 6.3], best: [3, 6.5, 4] };

interface Errors {
  /** Per coordinate, in steps. */
  rms: number;
  largest: number;
  /** Equation 17 of the paper, in dB. */
  snr: number;
}

interface Coded extends Compressed {
  errors?(): Errors;
}

function compress(sequence: MeshSequence, options: Mesh3Options): Required<Coded> {
  const { bytes, order, header } = encodeMesh3Bytes(sequence, options);
  const errors = (): Errors => {
    const originals = sequence.frames()[Symbol.iterator]();
    let [signal, noise, largest] = [0, 0, 0];
    for (const positions of decodeMesh3(bytes).frames()) {
      const original = originals.next().value;
      for (let at = 0; at < positions.length; at++) {
        const exact = original[3 * order[Math.floor(at / 3)] + (at % 3)];
        signal += exact ** 2;
        noise += (positions[at] - exact) ** 2;
        largest = Math.max(largest, Math.abs(positions[at] - exact));
      }
    }
    const rms = Math.sqrt(noise / (3 * vertexFrames(sequence))) / header.step;
    return { rms, largest: largest / header.step, snr: 10 * Math.log10(signal / noise) };
  };
  const decode = (): void => {
    for (const _ of decodeMesh3(bytes).frames());
  };
  return { size: bytes.length, decode, errors };
}

function vertexFrames({ topology, frameCount }: MeshSequence): number {
  return topology.vertexCount * frameCount;
}

async function coderTable(): Promise<Table> {
  const [draco, smallestDraco, meshopt] = [await dracoPeer(5), await dracoPeer(0), await meshoptPeer()];
  const coders: Record<string, (sequence: MeshSequence) => Coded> = {
    Draco: (sequence) => draco(sequence, BITS),
    'Draco, smallest': (sequence) => smallestDraco(sequence, BITS),
    'meshopt + gzip': (sequence) => meshopt(sequence, BITS),
    dpcm: (sequence) => compress(sequence, { coder: 'dpcm' }),
    vertexwise: (sequence) => compress(sequence, { coder: 'vertexwise' }),
    best: (sequence) => compress(sequence, { coder: 'best' }),
  };
  const rows: Table['rows'] = [];
  for (const [index, name] of sequenceNames.entries()) {
    const sequence = await benchSequence(name);
    let dracoSeconds: number | undefined;
    for (const [coder, encode] of Object.entries(coders)) {
      const results: Coded[] = [];
      const encoding = cpuSeconds(() => results.push(encode(sequence)));
      const [{ size, decode, errors }] = results;
      const error = errors?.();
      const decoding = Math.min(...Array.from({ length: REPEATS }, () => cpuSeconds(decode)));
      dracoSeconds ??= decoding;
      rows.push([
        name,
        coder,
        ((8 * size) / vertexFrames(sequence)).toFixed(2),
        targets[coder]?.[index].toFixed(1) ?? '',
        error?.rms.toFixed(4) ?? '',
        error?.largest.toFixed(1) ?? '',
        encoding.toFixed(1),
        (vertexFrames(sequence) / decoding / 1e6).toFixed(1),
        (dracoSeconds / decoding).toFixed(2),
      ]);
    }
  }
  const { sequence: files } = await openSequence(benchFolder('samba'));
  const fromFiles = cpuSeconds(() => encodeMesh3Bytes(files));
  return {
    title: `3D sequences at ${BITS} bits`,
    columns: [
      'Sequence',
      'Coder',
      'Bits/vertex/frame',
      'Target',
      'RMS error, steps',
      'Largest',
      'Encode, s',
      'Decode, million vertices/s',
      'Speed / Draco’s',
    ],
    rows,
    note: `Whole files, connectivity included. Draco codes each frame alone, at its default speed, to which the ratio refers, and at its slowest; meshopt codes frame differences. Processor time; decoding is the best of ${REPEATS}. Encoding samba with \`best\` from its OBJ files takes ${fromFiles.toFixed(1)} s. Targets for \`best\`: an RMS error of 0.31, 5 million vertices a second, and samba in 20 s.`,
  };
}

/** Yang and Lee's figure 9(b). */
async function errorPredictionTable(): Promise<Table> {
  const chicken = await benchSequence('chicken');
  const [without, withIt] = [false, true].map((errorPrediction) =>
    PAPER_BITS.map((bits) => {
      const { size, errors } = compress(chicken, { coder: 'vertexwise', bits, errorPrediction });
      return { rate: (8 * size) / vertexFrames(chicken), snr: errors().snr };
    }),
  );
  const gains = withIt.map(({ rate, snr }, at) => {
    const [low, high] = without.slice(Math.min(at, PAPER_BITS.length - 2));
    return 100 * (1 - rate / (low.rate + ((high.rate - low.rate) * (snr - low.snr)) / (high.snr - low.snr)));
  });
  writePlot('error-prediction', {
    title: 'What predicting the error saves on chicken, at equal SNR',
    xLabel: 'Bits of the quantizer',
    yLabel: 'Saving, %',
    series: [
      { label: 'Sinew’s vertexwise', points: PAPER_BITS.map((bits, at) => [bits, gains[at]]) },
      { label: `Yang and Lee: up to ${PAPER_GAIN}%`, points: [6, 12].map((bits) => [bits, PAPER_GAIN]), dashed: true },
    ],
  });
  return {
    title: 'Error prediction on chicken',
    columns: [
      'Bits',
      'Without: bits/vertex/frame',
      'SNR, dB',
      'With: bits/vertex/frame',
      'SNR, dB',
      'Saving at equal SNR, %',
    ],
    rows: PAPER_BITS.map((bits, at) => [
      bits,
      ...[without[at], withIt[at]].flatMap(({ rate, snr }) => [rate.toFixed(2), snr.toFixed(1)]),
      gains[at].toFixed(1),
    ]),
    note: `\`vertexwise\` without and with its second stage. Yang and Lee report up to ${PAPER_GAIN}%. Plotted in docs/images/error-prediction.svg.`,
  };
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    return [memoryTable(), await coderTable(), await errorPredictionTable()];
  },
} satisfies Benchmark;
