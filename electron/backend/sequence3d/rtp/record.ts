import { InputError } from '../../../../shared/errors.ts';
import type { Reference } from '../../../../shared/sequence3d/mesh3/reference.ts';
import { Receiver, type Reception } from '../../../../shared/sequence3d/rtp/receiver.ts';
import { type Endpoint, spell } from './endpoint.ts';
import { answerOffers } from './modelTransfer.ts';
import { openPort } from './port.ts';
import type { Spool } from './spool.ts';

/** How often the end is looked for, in milliseconds. */
const TICK = 20;

interface RecordOptions {
  endpoint: Endpoint;
  /** The model, if it came by file. */
  reference: Reference | undefined;
  /** The silence that ends a stream, in milliseconds. */
  timeout: number;
  /** Ends the recording, and keeps what has come. */
  stop: AbortSignal;
  /** Told where the receiver listens, once it does. */
  onReady(endpoint: Endpoint): void;
  warn(message: string): void;
}

export interface Recording {
  reference: Reference;
  reception: Reception;
}

/** Waits for one sender, and spools its stream to the end. */
export async function record(spool: Spool, options: RecordOptions): Promise<Recording> {
  const { timeout, stop } = options;
  let { reference } = options;
  let receiver = reference && new Receiver(reference, timeout);
  /** A sender that has been accepted must begin by then. */
  let beginsBy = Infinity;
  const endsAt = (): number => (receiver && receiver.endsAt < Infinity ? receiver.endsAt : beginsBy);

  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) options.warn(message);
    warned.add(message);
  };
  const accept = (offered: Reference): void => {
    reference = offered;
    receiver ??= new Receiver(offered, timeout);
    beginsBy = performance.now() + timeout;
  };
  const answer = answerOffers({ reference, isBusy: () => endsAt() < Infinity, accept, warn });

  async function hear(datagram: Uint8Array): Promise<void> {
    if (!receiver) return warn('packets are coming without their model; start again with --model');
    for (const frame of receiver.receive(datagram, performance.now())) spool.add(frame);
    if (receiver.reception.otherModel > 0) warn('packets of another model are coming, and are passed over');
  }

  const port = await openPort(options.endpoint);
  let clock: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve, reject) => {
    port.server.on('connection', (socket) => answer(socket).catch(reject)).on('error', reject);
    port.datagrams.on('message', (datagram) => hear(datagram).catch(reject)).on('error', reject);
    clock = setInterval(() => {
      // Datagrams that are waiting get their turn first: the silence may have been this process's own.
      setImmediate(() => (stop.aborted || performance.now() >= endsAt()) && resolve());
    }, TICK);
    options.onReady(port.endpoint);
  }).finally(() => {
    clearInterval(clock);
    port.close();
  });

  for (const frame of receiver?.finish() ?? []) spool.add(frame);
  if (!reference || !receiver || spool.frameCount === 0) {
    const cause = stop.aborted ? 'stopped before a stream came' : 'the model came, but no packet; is UDP blocked?';
    throw new InputError(`${spell(port.endpoint)}: ${cause}`);
  }
  return { reference, reception: receiver.reception };
}
