import { BitReader } from '../../bits/bitReader.ts';
import { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';
import { RTP_VERSION, skipWords } from './packet.ts';

/* Compound RTCP packets (RFC 3550, section 6), which share the port of the data (RFC 5761). */

const SENDER_REPORT = 200;
const RECEIVER_REPORT = 201;
const SOURCE_DESCRIPTION = 202;
const GOODBYE = 203;
const CANONICAL_NAME = 1;
/** From 1900, where NTP starts, to 1970. */
const NTP_EPOCH_SECONDS = 2_208_988_800;

interface SenderReport {
  source: number;
  /** ASCII, of at most 255 characters. */
  name: string;
  /** In milliseconds since 1970. */
  date: number;
  /** The same instant on the stream's clock. */
  timestamp: number;
  packetCount: number;
  payloadBytes: number;
  leaving: boolean;
}

/** What a receiver needs of a compound packet. */
export interface Control {
  source: number;
  /** The data packets sent so far, modulo 2³²; 0 from a source that sends none. */
  packetCount: number;
  leaving: boolean;
}

export function isControl(datagram: Uint8Array): boolean {
  return datagram[1] >= 192 && datagram[1] <= 223;
}

export function writeControl(report: SenderReport): Uint8Array {
  const writer = new BitWriter();
  const begin = (type: number, count: number, words: number): void => {
    writer.unsigned(RTP_VERSION, 2);
    writer.flag(false);
    writer.unsigned(count, 5);
    writer.unsigned(type, 8);
    writer.unsigned(words, 16);
    writer.unsigned(report.source, 32);
  };

  // 6.4.1
  begin(SENDER_REPORT, 0, 6);
  const seconds = report.date / 1000;
  writer.unsigned((seconds + NTP_EPOCH_SECONDS) >>> 0, 32);
  writer.unsigned(((seconds % 1) * 2 ** 32) >>> 0, 32);
  writer.unsigned(report.timestamp, 32);
  writer.unsigned(report.packetCount >>> 0, 32);
  writer.unsigned(report.payloadBytes >>> 0, 32);

  // 6.5: at least one zero ends the items, and more fill the word.
  const name = new TextEncoder().encode(report.name);
  const items = new Uint8Array(4 * Math.ceil((name.length + 3) / 4));
  items.set([CANONICAL_NAME, name.length, ...name]);
  begin(SOURCE_DESCRIPTION, 1, 1 + items.length / 4);
  writer.bytes(items);

  // 6.6
  if (report.leaving) begin(GOODBYE, 1, 1);
  return writer.finish();
}

export function readControl(datagram: Uint8Array): Control {
  const reader = new BitReader(datagram);
  const first = readPart(reader);
  if (first.type !== SENDER_REPORT && first.type !== RECEIVER_REPORT) {
    throw new StreamError('a control packet must start with a report', 'packetType', 8);
  }
  const control = { source: first.body.unsigned('ssrc', 32), packetCount: 0, leaving: false };
  if (first.type === SENDER_REPORT) {
    skipWords(first.body, 'timestamps', 3);
    control.packetCount = first.body.unsigned('packetCount', 32);
  }
  while (reader.bitsLeft > 0) {
    const { type, count, body } = readPart(reader);
    if (type !== GOODBYE) continue;
    for (let left = count; left > 0; left--) control.leaving ||= body.unsigned('ssrc', 32) === control.source;
  }
  return control;
}

function readPart(reader: BitReader): { type: number; count: number; body: BitReader } {
  const bit = reader.position;
  if (reader.unsigned('version', 2) !== RTP_VERSION) throw new StreamError('this is not RTCP', 'version', bit);
  reader.flag('padding');
  const count = reader.unsigned('count', 5);
  const type = reader.unsigned('packetType', 8);
  skipWords(reader, 'length', reader.unsigned('length', 16));
  return { type, count, body: new BitReader(reader.bytes.subarray(bit / 8 + 4, reader.position / 8)) };
}
