import { expect, test } from 'vitest';
import { StreamError } from '../../errors.ts';
import { isControl, readControl, writeControl } from './control.ts';
import { readRtp, writeRtp } from './packet.ts';
import { readPayload, writePayload } from './payload.ts';

const hex = (text: string) => Uint8Array.from(Buffer.from(text.replaceAll(' ', ''), 'hex'));
const packet = {
  marker: true,
  payloadType: 96,
  sequenceNumber: 0xfffe,
  timestamp: 0xdeadbeef,
  source: 0x80000001,
  payload: hex('0102'),
};

test('an RTP packet has the bytes of RFC 3550', () => {
  expect(writeRtp(packet)).toEqual(hex('80e0fffe deadbeef 80000001 0102'));
  expect(readRtp(writeRtp(packet))).toEqual(packet);
  expect(isControl(writeRtp(packet))).toBe(false);
});

test('contributing sources, an extension and padding are passed over, and must fit', () => {
  const dressed = hex('b2e0fffe deadbeef 80000001 00000007 00000008 bede0001 11223344 0102 000003');
  expect(readRtp(dressed)).toEqual(packet);
  for (let length = 0; length < 28; length++) expect(() => readRtp(dressed.slice(0, length))).toThrow(StreamError);
  for (const padding of [0, 6]) expect(() => readRtp(dressed.with(-1, padding))).toThrow('padding');
});

test('a payload has the bytes of its syntax table, and another version is refused', () => {
  const payload = { kind: 'intra', frame: 258, model: 0xcafef00d, first: 3, count: 4, data: hex('ff') } as const;
  const bytes = hex('11 000102 cafef00d 000003 000004 ff');
  expect(writePayload(payload)).toEqual(bytes);
  expect(readPayload(bytes)).toEqual(payload);
  expect(() => readPayload(bytes.with(0, 0x21))).toThrow('version 2');
});

test('a goodbye is a compound of sender report, name and BYE', () => {
  const report = { source: 9, name: 'ab', date: 500, timestamp: 1, packetCount: 2, payloadBytes: 3, leaving: true };
  const bytes = hex(
    '80c80006 00000009 83aa7e80 80000000 00000001 00000002 00000003' +
      '81ca0003 00000009 01026162 00000000' +
      '81cb0001 00000009',
  );
  expect(writeControl(report)).toEqual(bytes);
  expect(isControl(bytes)).toBe(true);
  expect(readControl(bytes)).toEqual({ source: 9, packetCount: 2, leaving: true });
  expect(readControl(bytes.with(-1, 8)).leaving).toBe(false);
  expect(() => readControl(bytes.slice(0, -1))).toThrow(StreamError);
});
