import { Command } from 'commander';
import { withMesh3 } from '../../electron/backend/sequence3d/files/source.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import type { PacketOptions } from '../../shared/sequence3d/rtp/packetizer.ts';
import { type Network, type Simulation, simulate } from '../../shared/sequence3d/rtp/simulate.ts';
import { wholeNumber } from '../options.ts';
import { intraOption, kilobits, mtuOption, numberFrom } from '../streaming.ts';
import { plural, withProgress } from '../terminal.ts';

function summary({ psnr, lossRate, packets, lostPackets, latePackets, bitRate, frames }: Simulation): string {
  const concealed = frames.filter((frame) => frame.concealed > 0).length;
  const exact = frames.filter((frame) => frame.exact).length;
  const worst = frames.reduce((least, frame) => Math.min(least, frame.psnr), Infinity);
  const count = (number: number): string => number.toLocaleString('en');
  const lost = `${count(lostPackets)} lost (${(100 * lossRate).toFixed(1)}%)`;
  return [
    `PSNR ${psnr.toFixed(1)} dB, and ${worst.toFixed(1)} dB in the worst frame`,
    `${plural(packets, 'packet')} at ${kilobits(bitRate)}: ${lost}, ${count(latePackets)} late`,
    `${plural(frames.length, 'frame')}: ${count(concealed)} concealed, ${count(exact)} exact`,
  ].join('\n');
}

async function simulateFile(input: string, options: Network & PacketOptions & { json?: boolean }): Promise<void> {
  const simulation = await withMesh3(input, (source) => {
    const { frameCount } = readReference(source).model.header;
    return withProgress('Simulating', (onProgress) =>
      simulate(source, options, (_, index) => onProgress((index + 1) / frameCount)),
    );
  });
  console.log(options.json ? JSON.stringify(simulation) : summary(simulation));
}

export const simulateCommand = new Command('simulate')
  .description('stream a 3D sequence through seeded packet loss, and report the PSNR')
  .argument('<mesh3>')
  .option('--loss <0-1>', 'the share of packets that are lost', numberFrom(0, 1), 0.1)
  .option('--burst <packets>', 'the mean length of a run of losses', numberFrom(1, 10_000), 3)
  .option('--seed <number>', 'picks the pattern of losses', wholeNumber(0, 2 ** 32 - 1), 1)
  .option('--jitter <ms>', 'the mean of a random delay for each packet', numberFrom(0, 10_000), 0)
  .addOption(intraOption())
  .addOption(mtuOption())
  .option('--json', 'print JSON, with each frame')
  .action(simulateFile);
