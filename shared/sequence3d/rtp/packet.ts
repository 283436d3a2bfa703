import { BitReader } from '../../bits/bitReader.ts';
import { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';

/* The RTP packet of RFC 3550, section 5.1. */

export const RTP_VERSION = 2;
export const RTP_HEADER_BYTES = 12;

interface RtpPacket {
  marker: boolean;
  payloadType: number;
  sequenceNumber: number;
  timestamp: number;
  /** The SSRC. */
  source: number;
  payload: Uint8Array;
}

export function writeRtp({ marker, payloadType, sequenceNumber, timestamp, source, payload }: RtpPacket): Uint8Array {
  const writer = new BitWriter();
  writer.unsigned(RTP_VERSION, 2);
  // No padding, extension or contributing sources.
  writer.unsigned(0, 6);
  writer.flag(marker);
  writer.unsigned(payloadType, 7);
  writer.unsigned(sequenceNumber, 16);
  writer.unsigned(timestamp, 32);
  writer.unsigned(source, 32);
  writer.bytes(payload);
  return writer.finish();
}

/** Passes over what a mixer or translator may have added: contributing sources, an extension and padding. */
export function readRtp(datagram: Uint8Array): RtpPacket {
  const reader = new BitReader(datagram);
  if (reader.unsigned('version', 2) !== RTP_VERSION) throw new StreamError('this is not RTP', 'version', 0);
  const padded = reader.flag('padding');
  const extended = reader.flag('extension');
  const contributors = reader.unsigned('csrcCount', 4);
  const marker = reader.flag('marker');
  const payloadType = reader.unsigned('payloadType', 7);
  const sequenceNumber = reader.unsigned('sequenceNumber', 16);
  const timestamp = reader.unsigned('timestamp', 32);
  const source = reader.unsigned('ssrc', 32);
  skipWords(reader, 'csrc', contributors);
  if (extended) {
    reader.unsigned('extensionProfile', 16);
    skipWords(reader, 'extension', reader.unsigned('extensionLength', 16));
  }

  const start = reader.position / 8;
  // The last byte counts the padding, itself included.
  const end = datagram.length - (padded ? datagram[datagram.length - 1] : 0);
  if (end < start || (padded && end === datagram.length)) {
    throw new StreamError('the padding does not fit the packet', 'padding', 8 * (datagram.length - 1));
  }
  return { marker, payloadType, sequenceNumber, timestamp, source, payload: datagram.subarray(start, end) };
}

export function skipWords(reader: BitReader, name: string, count: number): void {
  if (32 * count > reader.bitsLeft) throw new StreamError('the packet is cut short', name, reader.position);
  reader.position += 32 * count;
}
