import { Command, InvalidArgumentError } from 'commander';
import { withMesh3 } from '../../electron/backend/sequence3d/files/source.ts';
import { type Endpoint, spell } from '../../electron/backend/sequence3d/rtp/endpoint.ts';
import { type SendOptions, send } from '../../electron/backend/sequence3d/rtp/send.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { UsageError } from '../options.ts';
import { reportWritten, writeOutput } from '../output.ts';
import { DAY_IN_SECONDS, intraOption, kilobits, MAX_PORT, mtuOption, numberFrom } from '../streaming.ts';
import { plural, warnAbout, withProgress } from '../terminal.ts';

type Options = Omit<SendOptions, 'to'> & { to?: Endpoint; saveModel?: string };

function endpoint(text: string): Endpoint {
  const [, bracketed, plain, port] = /^(?:\[([^\]]+)\]|([^\s:/]+)):(\d+)$/.exec(text) ?? [];
  if (Number(port) >= 1 && Number(port) <= MAX_PORT) return { host: bracketed ?? plain, port: Number(port) };
  throw new InvalidArgumentError('Give a host and a port, such as 127.0.0.1:5004 or [::1]:5004.');
}

async function sendFile(input: string, { to, saveModel, wait, ...options }: Options): Promise<void> {
  if (!to && !saveModel) throw new UsageError('give --to HOST:PORT, where `sinew receive` is listening');
  if (saveModel) {
    await writeOutput(saveModel, await withMesh3(input, (source) => source.read(0, readReference(source).size)));
  }
  if (!to) return;

  await withMesh3(input, async (source) => {
    const reference = readReference(source);
    const { coder, frameCount, frameRate } = reference.model.header;
    if (coder !== 'dpcm') {
      warnAbout(input)('it is sent as dpcm, which rounds it a second time; encode with --coder dpcm to avoid that');
    }
    const { packets, bytes } = await withProgress('Sending', (onProgress) =>
      send(source, reference, { ...options, to, wait: 1000 * wait }, onProgress),
    );
    const rate = kilobits((8 * bytes * frameRate) / frameCount);
    reportWritten(spell(to), `sent ${plural(frameCount, 'frame')} in ${plural(packets, 'packet')}, ${rate}`);
  });
}

export const sendCommand = new Command('send')
  .description('stream a 3D sequence as RTP over UDP, at its frame rate')
  .argument('<mesh3>')
  .option('--to <host:port>', 'where `sinew receive` is listening', endpoint)
  .addOption(intraOption())
  .addOption(mtuOption())
  .option('--wait <seconds>', 'how long to wait for the receiver to start', numberFrom(0, DAY_IN_SECONDS), 5)
  .option('--save-model <file>', 'write the reference model, for `sinew receive --model`')
  .option('--no-download', 'use UDP only; the receiver then needs --model')
  .action(sendFile);
