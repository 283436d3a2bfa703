import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BitReader } from '../../../bits/bitReader.ts';
import { BitWriter } from '../../../bits/bitWriter.ts';
import { bits, certain, flag, type Guess, TOKEN_LIMIT } from './guess.ts';
import { SubStreamReader } from './subStreamReader.ts';
import { SubStreamWriter } from './subStreamWriter.ts';

type Token = [value: number, guess: Guess];

function pack(tokens: Token[]) {
  const stream = new SubStreamWriter();
  for (const [value, guess] of tokens) stream.put('token', value, guess);
  const writer = new BitWriter();
  stream.pack(writer);
  return [...writer.finish()]
    .map((byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .slice(0, writer.position);
}

function unpack(binary: string, guesses: Guess[]) {
  const writer = new BitWriter();
  for (const digit of binary.replaceAll(' ', '')) writer.flag(digit === '1');
  const stream = new SubStreamReader(new BitReader(writer.finish()), 'tsTest');
  const values = guesses.map((guess) => stream.next('token', guess));
  stream.close();
  return values;
}

function expectRoundTrip(tokens: Token[]) {
  expect(
    unpack(
      pack(tokens),
      tokens.map(([, guess]) => guess),
    ),
  ).toEqual(tokens.map(([value]) => value));
}

describe('bits worked out from the format', () => {
  test('a sub-stream with nothing to say is one bit', () => {
    expect(pack([])).toBe('0');
    expect(
      pack([
        [7, certain(7)],
        [2, { weights: [0, 0, 1] }],
      ]),
    ).toBe('0');
    expect(unpack('0', [certain(7)])).toEqual([7]);
  });

  test('range coding leaves evenly likely bits as they are', () => {
    // Present, range coded, 6 bits long (64 + 6), and then the six bits.
    expect(
      pack([
        [0b101, bits(3)],
        [0b110, bits(3)],
      ]),
    ).toBe('1 0 1000110 101 110'.replaceAll(' ', ''));
  });

  test('Huffman codes stand for new ranks and for runs', () => {
    // Five symbols: 3 (a run of 2 or 3) has the code 0, and 4 (a rank from 3 to 6) has the code 1.
    const table = '000100 0 0 0 10001 10001';
    // Rank 0 three times; rank 3, which is 2 above the guess; twice more; rank 6, which is 3 below.
    const codes = '0 1  1 00  0 0  1 11';
    const guesses = new Array(7).fill({ predicted: 10 });
    expect(unpack(`1 1 1011101 ${table} ${codes}`, guesses)).toEqual([10, 10, 10, 12, 12, 12, 7]);
  });
});

test('any tokens come back under any guesses', () => {
  const contexts = fc.array(fc.nat(15), { maxLength: 4 });
  const whole = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -TOKEN_LIMIT, max: TOKEN_LIMIT }));
  const spread = fc.constantFrom(0.01, 1, 300, Number.POSITIVE_INFINITY);
  const number = fc
    .tuple(whole, whole, whole, whole, spread, contexts)
    .map(([a, b, c, near, spread, contexts]): Token => {
      const [low, value, high] = [a, b, c].sort((first, second) => first - second);
      return [value, { low, high, predicted: near / 2, spread, contexts }];
    });
  const choice = fc
    .tuple(fc.array(fc.constantFrom(0, 1e-9, 1, 50), { maxLength: 20 }), fc.nat(20), contexts)
    .map(([others, at, contexts]): Token => {
      const option = Math.min(at, others.length);
      return [option, { weights: others.toSpliced(option, 0, 0.5), contexts }];
    });
  fc.assert(fc.property(fc.array(fc.oneof(number, choice), { maxLength: 60 }), expectRoundTrip), {
    seed: 2,
    numRuns: 300,
  });
});

test('the smaller packing is chosen', () => {
  const steps = Array.from({ length: 2000 }, (_, at): Token => [1000 + 77 * Math.floor(at / 500), {}]);
  const noise = fc
    .sample(fc.integer({ min: -3, max: 3 }), { seed: 3, numRuns: 100 })
    .map((value): Token => [value, {}]);
  expect([pack(steps)[1], pack(noise)[1]]).toEqual(['1', '0']);
  expectRoundTrip(steps);
});

test('a context that decides the token is soon learned', () => {
  const values = fc.sample(fc.nat(1), { seed: 4, numRuns: 1000 });
  expect(pack(values.map((value) => [value, flag(1, value)])).length).toBeLessThan(200);
});

test('a sub-stream must hold just the tokens that are asked for', () => {
  const packed = pack([
    [200, bits(8)],
    [100, bits(8)],
  ]);
  expect(() => unpack(packed, [bits(8)])).toThrow('tsTest does not end where it should');
  expect(() => unpack(packed, [bits(8), bits(8), bits(8)])).toThrow('tsTest has run out (token, bit 25)');
  expect(() => unpack('0', [bits(8)])).toThrow('tsTest is empty');
  expect(() => unpack(packed.slice(0, 16), [bits(8)])).toThrow('cut short (tsTest, bit 9)');
});
