import { expect, test } from 'vitest';
import { awkwardMesh, largestDifference, paintedRing, wavingSheet } from '../../../tests/support/sequences.ts';
import { decodeMesh3 } from '../mesh3/decode.ts';
import { encodeMesh3Bytes } from '../mesh3/encode.ts';
import { readReference } from '../mesh3/reference.ts';
import { type MeshSequence, sequenceOf } from '../sequence.ts';
import { Concealer } from './concealer.ts';
import { writeControl } from './control.ts';
import { gilbertChannel, seededRandom } from './gilbert.ts';
import { readRtp, writeRtp } from './packet.ts';
import { packetize } from './packetizer.ts';
import { Receiver } from './receiver.ts';
import { simulate } from './simulate.ts';

/** Both counters wrap within the first frames. */
const session = { source: 7, sequenceNumber: 65530, timestamp: 2 ** 32 - 7000 };
const MTU = 256;

function streamOf(sequence: MeshSequence, intra = 5) {
  const { bytes } = encodeMesh3Bytes(sequence, { coder: 'dpcm', intra, keepOrder: true });
  const reference = readReference(bytes);
  const sent = [...packetize(bytes, reference, session, { mtu: MTU })];
  const receive = (datagrams: Uint8Array[]) => {
    const receiver = new Receiver(reference);
    const concealer = new Concealer(reference);
    const played = [...datagrams.flatMap((datagram, at) => receiver.receive(datagram, at)), ...receiver.finish(true)];
    const frames = played.map((frame) => ({ ...concealer.show(frame), positions: concealer.positions() }));
    return { frames, positions: frames.map(({ positions }) => positions), reception: receiver.reception };
  };
  const packets = sent.flatMap((frame) => frame.packets);
  return { bytes, reference, sent, packets, receive, decoded: [...decodeMesh3(bytes).frames()] };
}

const ring = streamOf(paintedRing(12, 16, 8));
const report = (leaving: boolean, source = session.source) =>
  writeControl({ source, name: '', date: 0, timestamp: 0, packetCount: ring.packets.length, payloadBytes: 0, leaving });

/** The sheet's first frame, slid along x by so many steps in each frame. */
function sliding(offsets: number[]) {
  const sheet = wavingSheet(1, 3);
  const [first] = sheet.frames();
  const frames = offsets.map((offset) => first.map((value, at) => value + (at % 3 === 0 ? offset / 4095 : 0)));
  return sequenceOf(sheet.topology, frames, 30);
}

test('frames are cut under the MTU, and come back exactly across the wrap of both counters', () => {
  expect(ring.sent[5].packets.length).toBeGreaterThan(1);
  expect(Math.max(...ring.packets.map(({ length }) => length))).toBeLessThanOrEqual(MTU - 48);
  expect(ring.packets.slice(5, 7).map((packet) => readRtp(packet).sequenceNumber)).toEqual([65535, 0]);
  expect(ring.sent.slice(2, 4).map(({ packets }) => readRtp(packets[0]).timestamp)).toEqual([2 ** 32 - 1000, 2000]);
  const { positions, reception } = ring.receive(ring.packets);
  expect(positions).toEqual(ring.decoded);
  expect(reception).toMatchObject({ expected: ring.packets.length, lost: 0, reordered: 0 });
});

test('reordering, duplicates, other senders and garbage change nothing but the counts', () => {
  const [stranger] = streamOf(awkwardMesh()).packets;
  const foreign = writeRtp({ ...readRtp(ring.packets[3]), source: 8 });
  const noise = [foreign, report(true, 8), Uint8Array.of(), new TextEncoder().encode('hello')];
  const swapped = ring.packets.map((packet, at) => ring.packets[at ^ 1] ?? packet);
  const { positions, reception } = ring.receive([stranger, ...swapped, ...noise, ...ring.packets]);
  expect(positions).toEqual(ring.decoded);
  const all = ring.packets.length;
  expect(reception).toEqual({
    expected: all,
    lost: 0,
    late: 0,
    reordered: all >> 1,
    duplicate: all,
    foreign: 2,
    otherModel: 1,
    damaged: 2,
  });
});

test('the marker opens a series of empty frames, which travel in groups', () => {
  const { sent, packets, receive, decoded } = streamOf(sliding([0, ...Array(11).fill(1), 2, 2]), 0);
  const outline = sent.flatMap(({ index, packets }) =>
    packets.map((one) => `${index}${readRtp(one).marker ? 'M' : ''}`),
  );
  expect(outline).toEqual(['0', '1', '2M', '10', '12', '13M']);
  expect(receive(packets).positions).toEqual(decoded);
});

test('a lost frame repeats the last motion, and an I-frame ends the error without becoming motion', () => {
  const { sent, receive, decoded } = streamOf(sliding([0, 10, 30, 60, 100, 150, 210, 280]));
  const { frames, reception } = receive(sent.flatMap(({ index, packets }) => ([3, 6].includes(index) ? [] : packets)));
  const offsets = frames.map(({ positions }) => Math.round((positions[0] - decoded[0][0]) * 4095));
  expect(offsets).toEqual([0, 10, 30, 50, 90, 150, 190, 260]);
  expect(frames.map(({ concealed }) => concealed)).toEqual([0, 0, 0, 1, 0, 0, 1, 0]);
  expect(frames.map(({ exact }) => Number(exact))).toEqual([1, 1, 1, 0, 0, 1, 0, 0]);
  expect(reception.lost).toBe(2);
});

test('a lost packet harms only its own vertices', () => {
  const { frames } = ring.receive(ring.packets.filter((packet) => packet !== ring.sent[5].packets[0]));
  const wrong = frames[5].positions.filter((value, at) => value !== ring.decoded[5][at]).length;
  expect(frames[5].concealed).toBeLessThan(0.7);
  expect(wrong).toBeGreaterThan(0);
  expect(wrong).toBeLessThanOrEqual(frames[5].concealed * 3 * 128);
  expect(frames[10].positions).toEqual(ring.decoded[10]);
});

test('the stream ends soon after BYE, or after a silence, with the frames that were heard of', () => {
  const { reference, packets } = streamOf(sliding(Array.from({ length: 50 }, (_, time) => time)));
  const after = (datagrams: Uint8Array[]) => {
    const receiver = new Receiver(reference, 5000);
    for (const datagram of datagrams) receiver.receive(datagram, 0);
    return { endsAt: receiver.endsAt, frames: [...receiver.finish()].length };
  };
  expect(after([report(true)])).toEqual({ endsAt: Infinity, frames: 0 });
  expect(after(packets.slice(0, 3))).toEqual({ endsAt: 5000, frames: 3 });
  expect(after([packets[45]])).toEqual({ endsAt: 5000, frames: 50 });
  expect(after([packets[0], report(true)])).toEqual({ endsAt: expect.closeTo(100, -2), frames: 50 });
});

test.each([
  [0.1, 3, 3],
  [0.3, 1, 1],
  [0.9, 2, 9],
])("Gilbert's channel loses %f when asked for bursts of %d, in bursts of %d", (loss, burst, meanBurst) => {
  const pattern = Array.from({ length: 50_000 }, gilbertChannel(loss, burst, seededRandom(1)));
  const lost = pattern.filter(Boolean).length;
  expect(lost / pattern.length).toBeCloseTo(loss, 1.7);
  expect(lost / pattern.filter((now, at) => now && !pattern[at - 1]).length / meanBurst).toBeCloseTo(1, 1);
});

test("without loss, the simulation's PSNR is the paper's against the original", () => {
  const original = [...awkwardMesh(60).frames()];
  const { bytes, decoded } = streamOf(awkwardMesh(60));
  const errors = decoded.flatMap((frame, time) => [...frame].map((value, at) => (value - original[time][at]) ** 2));
  const peak = Math.max(...original.map((frame) => largestDifference(frame, original[0])));
  const psnr = -10 * Math.log10(errors.reduce((sum, error) => sum + error) / errors.length / peak ** 2);
  const simulation = simulate(bytes, { loss: 0, burst: 3, seed: 1 });
  expect(simulation).toMatchObject({ psnr: expect.closeTo(psnr, 0), lossRate: 0 });
});

test('a simulation repeats with its seed; loss and jitter harm it, and I-frames help', () => {
  const { bytes } = encodeMesh3Bytes(wavingSheet(150, 4), { coder: 'dpcm', intra: 0 });
  const run = (options: object) => simulate(bytes, { loss: 0.1, burst: 2, seed: 1, ...options });
  const plain = run({});
  expect(run({})).toEqual(plain);
  expect(run({ seed: 2 }).psnr).not.toBe(plain.psnr);
  expect(run({ loss: 0 }).psnr).toBeGreaterThan(plain.psnr + 20);
  expect(run({ intra: 8 }).psnr).toBeGreaterThan(plain.psnr + 10);
  expect(run({ loss: 1 })).toMatchObject({ lossRate: 1, frames: { length: 150 } });

  const jittery = run({ jitter: 150 });
  expect(jittery.lostPackets).toBe(plain.lostPackets);
  expect(jittery.playoutDelay).toBeGreaterThan(300);
  expect(jittery.latePackets).toBeLessThan(10);
});

test.each(['vertexwise', 'best'] as const)('a %s file is sent as dpcm, within half a step', (coder) => {
  const { bytes, header } = encodeMesh3Bytes(paintedRing(17), { coder });
  const decoded = [...decodeMesh3(bytes).frames()];
  const { frames } = simulate(bytes, { loss: 0, burst: 1, seed: 1 }, (positions, index) =>
    expect(largestDifference(positions, decoded[index])).toBeLessThan(0.501 * header.step),
  );
  expect(frames.flatMap(({ kind }, index) => (kind === 'intra' ? [index] : []))).toEqual([0, 15]);
});
