import type { Key } from '../../../document/document.ts';
import { gridExponent, MAX_EXPONENT } from '../binaryGrid.ts';
import { limits } from '../limits.ts';
import { flag, type NumberGuess } from '../subStreams/guess.ts';
import type { SubStreamReader } from '../subStreams/subStreamReader.ts';
import type { SubStreamWriter } from '../subStreams/subStreamWriter.ts';
import type { Channels } from './channels.ts';
import { frameDiffGuess, MAX_ORDER, runEndGuess, type Timing, ValuePredictor } from './prediction.ts';

/*
 * The keys of one bone, joining point, place or camera (4.8, defined by Sinew). A key that holds its value ends a
 * run, as does the last, and the frames up to the next key are static (3.1.6.3).
 */

const LONGEST_PERIOD = 256;
const keyCountGuess: NumberGuess = { low: 0, high: limits.frames + 1, spread: 16 };
const exponentGuess: NumberGuess = { low: 0, high: MAX_EXPONENT, predicted: 7, spread: 3 };
const orderGuess: NumberGuess = { low: 1, high: MAX_ORDER, predicted: 2, spread: 1 };
const periodGuess = (keyCount: number): NumberGuess => ({ low: 0, high: Math.max(0, keyCount - 2), spread: 8 });

/** The period at which the most keys repeat an earlier one exactly, or 0 if at none do most of them. */
function findPeriod(rows: readonly number[][]): number {
  const changes = rows.map((row, key) => row.map((value, at) => value - (rows[key - 1]?.[at] ?? Number.NaN)).join());
  let best = { period: 0, gain: 2 };
  for (let period = 1; period <= Math.min(rows.length - 2, LONGEST_PERIOD); period++) {
    let gain = 0;
    for (let key = period + 1; key < rows.length; key++) gain += changes[key] === changes[key - period] ? 1 : -1;
    if (gain > best.gain) best = { period, gain };
  }
  return best.period;
}

/** The order of prediction that misses by the fewest bits. */
function findOrder(timing: Timing, values: readonly number[]): number {
  const costs = Array.from({ length: MAX_ORDER }, (_, index) => {
    const predictor = new ValuePredictor(timing, index + 1);
    return values.reduce((bits, value) => {
      const miss = Math.abs(value - predictor.guess().predicted);
      predictor.accept(value);
      return bits + 32 - Math.clz32(Math.min(1 + 2 * miss, 2 ** 31));
    }, 0);
  });
  return 1 + costs.indexOf(Math.min(...costs));
}

/** The keys must have been baked: linear or held, and on a grid. */
export function writeTrack<Value>(
  stream: SubStreamWriter,
  keys: readonly Key<Value>[],
  channels: Channels<Value>,
): void {
  stream.put('nKF', keys.length, keyCountGuess);
  if (keys.length === 0) return;
  const rows = keys.map(({ value }) => channels.split(value));
  const timing: Timing = {
    frames: keys.map(({ frame }) => frame),
    runEnds: keys.map(({ easing }, key) => easing === 'hold' || key === keys.length - 1),
    period: findPeriod(rows.map((row, key) => [keys[key].frame, ...row])),
  };
  stream.put('period', timing.period, periodGuess(keys.length));
  timing.frames.forEach((frame, key) => {
    stream.put('iFrameDiff', frame - (timing.frames[key - 1] ?? 0), frameDiffGuess(timing, key));
    if (key < keys.length - 1) stream.put('bRunEnd', timing.runEnds[key], runEndGuess(timing, key));
  });
  channels.names.forEach((name, channel) => {
    const values = rows.map((row) => row[channel]);
    const isUsed = values.some((value) => value !== 0);
    stream.put('bUsed', isUsed, flag(1, channel));
    if (!isUsed) return;
    const exponent = gridExponent(values);
    const steps = values.map((value) => value * 2 ** exponent + 0);
    const order = findOrder(timing, steps);
    stream.put('qExp', exponent, exponentGuess);
    stream.put('order', order, orderGuess);
    const predictor = new ValuePredictor(timing, order);
    for (const value of steps) {
      stream.put(name, value, predictor.guess());
      predictor.accept(value);
    }
  });
}

/** `mostKeys` is what is left of the object's allowance. */
export function readTrack<Value>(stream: SubStreamReader, channels: Channels<Value>, mostKeys: number): Key<Value>[] {
  const keyCount = stream.next('nKF', keyCountGuess);
  if (keyCount === 0) return [];
  if (keyCount > mostKeys) stream.fail(`the object has more than ${limits.keys} keys`);
  const timing: Timing = { frames: [], runEnds: [], period: stream.next('period', periodGuess(keyCount)) };
  for (let key = 0, frame = 0; key < keyCount; key++) {
    frame += stream.next('iFrameDiff', frameDiffGuess(timing, key));
    stream.log?.date(frame);
    if (frame > limits.frames) stream.fail('a key lies past the last frame that a scene can have');
    timing.frames.push(frame);
    timing.runEnds.push(key === keyCount - 1 || stream.next('bRunEnd', runEndGuess(timing, key)) === 1);
    stream.log?.date(frame);
  }
  const columns = channels.names.map((name, channel) => {
    if (stream.next('bUsed', flag(1, channel)) === 0) return [];
    const exponent = stream.next('qExp', exponentGuess);
    const predictor = new ValuePredictor(timing, stream.next('order', orderGuess));
    return timing.frames.map((frame) => {
      const value = stream.next(name, predictor.guess());
      stream.log?.date(frame);
      predictor.accept(value);
      return value / 2 ** exponent;
    });
  });
  return timing.frames.map((frame, key) => ({
    frame,
    value: channels.join(columns.map((column) => column[key] ?? 0)),
    easing: timing.runEnds[key] && key < keyCount - 1 ? 'hold' : 'linear',
  }));
}
