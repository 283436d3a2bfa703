import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BitReader } from './bitReader.ts';
import { BitWriter } from './bitWriter.ts';
import { readExpGolomb, writeExpGolomb } from './expGolomb.ts';
import { FieldLog } from './fieldLog.ts';
import { HuffmanDecoder, huffmanCodes, huffmanLengths, MAX_CODE_LENGTH } from './huffman.ts';
import { RangeDecoder, RangeEncoder } from './rangeCoder.ts';

describe('fields', () => {
  test('are packed from the most significant bit, across bytes', () => {
    const tail = new BitWriter();
    tail.unsigned(0x1ff, 10);
    const writer = new BitWriter();
    writer.unsigned(0b101, 3);
    writer.unsigned(0xdeadbeef, 32);
    writer.append(tail);
    expect([...writer.finish()]).toEqual([0xbb, 0xd5, 0xb7, 0xdd, 0xef, 0xf8]);
    const reader = new BitReader(writer.finish());
    expect([3, 32, 10].map((count) => reader.unsigned('field', count))).toEqual([0b101, 0xdeadbeef, 0x1ff]);
  });

  test('that were read stay in the log when the stream ends too soon', () => {
    const log = new FieldLog();
    const reader = new BitReader(Uint8Array.of(0xa0), log);
    const read = () => reader.group('pair', () => [reader.unsigned('first', 4), reader.unsigned('second', 5)]);
    expect(read).toThrow('the stream is cut short (second, bit 4)');
    expect(log.fields).toEqual([
      { name: 'pair', bit: 0, bits: 4, children: [{ name: 'first', bit: 0, bits: 4, value: 10 }] },
    ]);
  });

  test('in Exp-Golomb code grow by two bits with each doubling', () => {
    const writer = new BitWriter();
    for (const value of [0, 3, 4, 12]) writeExpGolomb(writer, value, 2);
    // 100, 111, 0 1000, 00 10000
    expect([...writer.finish()]).toEqual([0b10011101, 0b00000100, 0b00000000]);
    const reader = new BitReader(writer.finish());
    expect([0, 1, 2, 3].map(() => readExpGolomb(reader, 'number', 2))).toEqual([0, 3, 4, 12]);
    expect(() => readExpGolomb(new BitReader(new Uint8Array(9)), 'number', 0)).toThrow('too large');
  });
});

describe('Huffman codes', () => {
  test('are canonical', () => {
    const lengths = huffmanLengths([1, 0, 8, 1, 3]);
    expect(lengths).toEqual([3, 0, 1, 3, 2]);
    expect(huffmanCodes(lengths)).toEqual([0b110, 0, 0b0, 0b111, 0b10]);
    const reader = new BitReader(Uint8Array.of(0b11101000));
    const decoder = new HuffmanDecoder(lengths);
    expect([0, 1, 2].map(() => decoder.next(reader, 'symbol'))).toEqual([3, 2, 4]);
  });

  test('stay short and complete however skewed the counts are', () => {
    const lengths = huffmanLengths(Array.from({ length: 30 }, (_, symbol) => 2 ** symbol));
    expect(Math.max(...lengths)).toBeLessThanOrEqual(MAX_CODE_LENGTH);
    expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
  });
});

test('the range coder returns every decision and wastes about one bit, whatever follows it', () => {
  const chance = fc.constantFrom(1 / 4096, 0.1, 0.5, 0.9, 4095 / 4096);
  const property = fc.property(
    fc.array(fc.tuple(fc.boolean(), chance), { maxLength: 300, size: 'max' }),
    (decisions) => {
      const encoder = new RangeEncoder();
      for (const [decision, likely] of decisions) encoder.code(decision, likely);
      const writer = new BitWriter();
      encoder.finish(writer);
      const length = writer.position;
      writer.unsigned(0xffffffff, 32);

      const decoder = new RangeDecoder(new BitReader(writer.finish()), length);
      expect(decisions.map(([, likely]) => [decoder.code(false, likely), likely])).toEqual(decisions);
      expect(decoder.length).toBe(length);
      const ideal = decisions.reduce((sum, [decision, likely]) => sum - Math.log2(decision ? likely : 1 - likely), 0);
      expect(length).toBeLessThan(ideal + 1.05);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
