import { Command } from 'commander';
import { withMesh3 } from '../../electron/backend/sequence3d/files/source.ts';
import { writeFrames } from '../../electron/backend/sequence3d/files/write.ts';
import { type Endpoint, spell } from '../../electron/backend/sequence3d/rtp/endpoint.ts';
import { type Recording, record } from '../../electron/backend/sequence3d/rtp/record.ts';
import { type Spool, withSpool } from '../../electron/backend/sequence3d/rtp/spool.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { Concealer } from '../../shared/sequence3d/rtp/concealer.ts';
import { DEFAULT_TIMEOUT, type Reception } from '../../shared/sequence3d/rtp/receiver.ts';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';
import { formatFor, outputOption, wholeNumber } from '../options.ts';
import { reportWritten } from '../output.ts';
import { DAY_IN_SECONDS, MAX_PORT, numberFrom } from '../streaming.ts';
import { plural, warnAbout, withProgress } from '../terminal.ts';

interface Options {
  port: number;
  output: string;
  host: string;
  model?: string;
  timeout: number;
}

const formats = { '/': 'obj' };

/** Meanwhile Ctrl+C does not end the process, but aborts the signal. */
async function interruptibly<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.on('SIGINT', abort);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', abort);
  }
}

function describe({ expected, lost, late, reordered, duplicate, ...others }: Reception): string {
  const stray = others.damaged + others.foreign + others.otherModel;
  const counts = Object.entries({ late, reordered, duplicated: duplicate, 'foreign or damaged': stray });
  const notes = counts.filter(([, count]) => count > 0).map(([what, count]) => `${count.toLocaleString('en')} ${what}`);
  return [plural(expected, 'packet'), `${lost.toLocaleString('en')} lost`, ...notes].join(', ');
}

async function writeRecording(output: string, spool: Spool, { reference, reception }: Recording): Promise<void> {
  const { step, frameCount } = reference.model.header;
  const concealer = new Concealer(reference);
  let concealed = 0;
  function* meshes(onProgress: ProgressListener): Generator<Mesh3> {
    for (const frame of spool.frames()) {
      if (concealer.show(frame).concealed > 0) concealed++;
      yield { topology: reference.topology, positions: concealer.positions() };
      onProgress((frame.index + 1) / spool.frameCount);
    }
  }
  const written = await withProgress('Writing', (onProgress) => writeFrames(output, meshes(onProgress), { step }));
  if (written < frameCount) warnAbout(output)(`the stream stopped after ${written} of its ${frameCount} frames`);
  const frames = `${plural(written, 'frame')}, ${concealed.toLocaleString('en')} concealed`;
  reportWritten(output, `${frames}; ${describe(reception)}`);
}

async function receive({ host, port, output, model, timeout }: Options): Promise<void> {
  formatFor(output, formats);
  const reference = model === undefined ? undefined : await withMesh3(model, readReference);
  const onReady = (endpoint: Endpoint): void => console.log(`Listening on ${spell(endpoint)}`);
  const options = { endpoint: { host, port }, reference, timeout: 1000 * timeout, onReady, warn: warnAbout(output) };
  await withSpool(output, async (spool) => {
    await writeRecording(output, spool, await interruptibly((stop) => record(spool, { ...options, stop })));
  });
}

export const receiveCommand = new Command('receive')
  .description('receive one stream from `sinew send`, and write its frames as OBJ')
  .requiredOption('--port <number>', 'for UDP and TCP; 0 takes a free one', wholeNumber(0, MAX_PORT))
  .addOption(outputOption(formats))
  .option('--host <address>', 'the address to listen on; 0.0.0.0 is every one', '127.0.0.1')
  .option('--model <file>', 'the reference model, or the .mesh3 that is sent, in place of a download')
  .option(
    '--timeout <seconds>',
    'the silence that ends a stream',
    numberFrom(2, DAY_IN_SECONDS),
    DEFAULT_TIMEOUT / 1000,
  )
  .action(receive);
