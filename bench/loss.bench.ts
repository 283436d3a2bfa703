import { encodeMesh3Bytes } from '../shared/sequence3d/mesh3/encode.ts';
import { type Reference, readReference } from '../shared/sequence3d/mesh3/reference.ts';
import { seededRandom } from '../shared/sequence3d/rtp/gilbert.ts';
import { drawSession, packetize, type SentFrame } from '../shared/sequence3d/rtp/packetizer.ts';
import { transmit } from '../shared/sequence3d/rtp/simulate.ts';
import { writePlot } from './plot.ts';
import type { Benchmark, Table } from './report.ts';
import { benchSequence, sequenceNames } from './sequences.ts';

/* The experiments of Varakliotis, Ostermann and Hardman, sections 3.1 and 3.2. */

/** Frames from one I-frame to the next, where 0 is none. */
const intervals = [0, 30, 15, 8];
/** The paper's Table 2, in kbit/s. */
const tellyRates = [232.5, 234.8, 236.7, 240.1];
const lossPercents = [0, 2, 4, 8, 15, 22, 30];
const seeds = [1, 2];
const BURST = 3;

interface Stream {
  bytes: Uint8Array;
  reference: Reference;
}

function nameOf(interval: number): string {
  return interval === 0 ? 'No I-frames' : `Every ${interval}`;
}

function packetsOf({ bytes, reference }: Stream, intra: number): Iterable<SentFrame> {
  return packetize(bytes, reference, drawSession(seededRandom(1)), { intra });
}

function kilobitRate(stream: Stream, intra: number): number {
  const { frameRate, frameCount } = stream.reference.model.header;
  let bytes = 0;
  for (const { packets } of packetsOf(stream, intra)) for (const packet of packets) bytes += packet.length;
  return (8 * bytes * frameRate) / frameCount / 1000;
}

function rateTable(streams: Map<string, Stream>): Table {
  const ours = [...streams].map(([label, stream]) => {
    const { header, topology } = stream.reference.model;
    const fileBits = (8 * stream.bytes.length) / header.frameCount / topology.vertexCount;
    return {
      label,
      rates: intervals.map((intra) => kilobitRate(stream, intra)),
      file: fileBits.toFixed(2),
      dashed: false,
    };
  });
  const all = [...ours, { label: 'Telly, in the paper', rates: tellyRates, file: '', dashed: true }];
  const extra = (rates: number[], at: number): number => 100 * (rates[at] / rates[0] - 1);
  writePlot('loss-bit-rate', {
    title: 'The cost of I-frames',
    xLabel: 'Frames from one I-frame to the next',
    yLabel: 'Bit rate above a stream without them (%)',
    series: all.map(({ label, rates, dashed }) => ({
      label,
      dashed,
      points: intervals.map((interval, at): [number, number] => [interval, extra(rates, at)]).slice(1),
    })),
  });
  return {
    title: 'dpcm: bit rate against I-frame interval',
    columns: ['Sequence', ...intervals.map(nameOf), 'File, bits/vertex/frame'],
    rows: all.map(({ label, rates, file }) => [
      label,
      ...rates.map((rate, at) => rate.toFixed(1) + (at > 0 ? ` (+${extra(rates, at).toFixed(1)}%)` : '')),
      file,
    ]),
    note:
      'In kbit/s at 30 frames a second. Ours are whole RTP packets at 12 bits and an MTU of 1,280; the file has an ' +
      "I-frame every 15. The paper's are from its Table 2, for a talking head at 8 bits.",
  };
}

/** Of the fall from no loss to the greatest, the share that has happened at 8%, where the paper's steep part ends. */
function earlyFall(psnrs: number[]): number {
  return (psnrs[0] - psnrs[lossPercents.indexOf(8)]) / (psnrs[0] - psnrs[psnrs.length - 1]);
}

function psnrTable(name: string, stream: Stream): Table {
  const curves = intervals.map((intra) => {
    const sent = [...packetsOf(stream, intra)];
    return lossPercents.map((percent) => {
      const runs = seeds.slice(0, percent === 0 ? 1 : undefined);
      const psnrs = runs.map(
        (seed) => transmit(stream.reference, sent, { loss: percent / 100, burst: BURST, seed }).psnr,
      );
      return psnrs.reduce((sum, psnr) => sum + psnr) / psnrs.length;
    });
  });
  writePlot('loss-psnr', {
    title: `PSNR against packet loss: ${name}, bursts of ${BURST}`,
    xLabel: 'Packets lost (%)',
    yLabel: 'Mean PSNR (dB)',
    series: curves.map((psnrs, at) => ({
      label: intervals[at] === 0 ? nameOf(0) : `An I-frame every ${intervals[at]}`,
      points: psnrs.map((psnr, step) => [lossPercents[step], psnr]),
    })),
  });
  const paper = (interval: number): string => (interval === 0 ? 'steep to 8%' : 'near linear');
  return {
    title: `dpcm: PSNR against packet loss, ${name}`,
    columns: ['I-frames', ...lossPercents.map((percent) => `${percent}%`), 'Fall by 8%', 'In the paper'],
    rows: curves.map((psnrs, at) => [
      nameOf(intervals[at]),
      ...psnrs.map((psnr) => psnr.toFixed(1)),
      `${Math.round(100 * earlyFall(psnrs))}%`,
      paper(intervals[at]),
    ]),
    note:
      `The paper's PSNR in dB, as the mean of ${seeds.length} seeds of Gilbert loss in bursts of ${BURST}. "Fall by 8%" ` +
      "is the share of the whole fall that has happened by then: 27% on a straight line. The paper's text gives the " +
      'shape of its curves, and no values.',
  };
}

async function open(name: (typeof sequenceNames)[number]): Promise<Stream> {
  const { bytes } = encodeMesh3Bytes({ ...(await benchSequence(name)), frameRate: 30 }, { coder: 'dpcm' });
  return { bytes, reference: readReference(bytes) };
}

export default {
  needsData: true,
  async run() {
    const streams = new Map<string, Stream>();
    for (const name of sequenceNames) streams.set(name, await open(name));
    const [[name, stream]] = streams;
    return [rateTable(streams), psnrTable(name, stream)];
  },
} satisfies Benchmark;
