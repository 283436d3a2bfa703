import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_INTRA } from '../shared/sequence3d/mesh3/dpcm/frames.ts';
import { mtuLimits } from '../shared/sequence3d/rtp/packetizer.ts';
import { wholeNumber } from './options.ts';

/* What `send`, `receive` and `simulate` have in common. */

export const MAX_PORT = 65535;
export const DAY_IN_SECONDS = 86_400;

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

export function intraOption(): Option {
  const meaning = `frames from one I-frame to the next; 0 is none (default: as in a dpcm file, or else ${DEFAULT_INTRA})`;
  return new Option('--intra <frames>', meaning).argParser(wholeNumber(0));
}

export function mtuOption(): Option {
  const { least, usual, most } = mtuLimits;
  return new Option('--mtu <bytes>', 'the largest IP packet').argParser(wholeNumber(least, most)).default(usual);
}

export function kilobits(bitRate: number): string {
  return `${Math.round(bitRate / 1000).toLocaleString('en')} kbit/s`;
}
