import { expect, test } from 'vitest';
import { BitReader } from '../../bits/bitReader.ts';
import { BitWriter } from '../../bits/bitWriter.ts';
import { readText, writeText } from './text.ts';

function roundTrip(text: string, maxBytes: number) {
  const warnings: string[] = [];
  const writer = new BitWriter();
  writeText(writer, text, maxBytes, 'the title', (message) => warnings.push(message));
  const bytes = writer.finish();
  return { bytes: [...bytes], text: readText(new BitReader(bytes), 'title', maxBytes), warnings };
}

test('text is UTF-8 and a zero byte', () => {
  expect(roundTrip('Aé', 3)).toEqual({ bytes: [0x41, 0xc3, 0xa9, 0], text: 'Aé', warnings: [] });
  expect(roundTrip('\ufeffa', 9).text).toBe('\ufeffa');
});

test('long text is cut at a character, with a warning', () => {
  expect(roundTrip('ab🦖', 5)).toMatchObject({
    text: 'ab',
    warnings: [expect.stringContaining('5 bytes of the title')],
  });
});

test('a null character cannot end the text early', () => {
  expect(roundTrip('a\0b', 5)).toMatchObject({ text: 'ab', warnings: [expect.stringContaining('null character')] });
});

test('text that does not end is refused', () => {
  expect(() => readText(new BitReader(Uint8Array.of(65, 65, 65, 0)), 'title', 2)).toThrow(
    'longer than 2 bytes (title, bit 0)',
  );
});
