import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../../shared/errors.ts';
import { type Reference, readReference } from '../../../../shared/sequence3d/mesh3/reference.ts';
import { codeOf, type Endpoint, spell } from './endpoint.ts';

/* The reliable download of the reference model, over TCP on the stream's port: docs/formats/rtp.md. */

const SIGNATURE = 'SNWM';
const VERSION = 1;
const OFFER_BYTES = 13;
const MAX_MODEL_BYTES = 2 ** 27;
/** In milliseconds. The receiver is silent while it decodes the model, which may have millions of vertices. */
const PATIENCE = 60_000;
const CONNECT_TIMEOUT = 5000;
const RETRY_INTERVAL = 100;

/** In the order of their bytes. */
const answers = ['ready', 'wanted', 'otherModel', 'tooLarge', 'busy', 'damaged', 'otherVersion'] as const;
type Answer = (typeof answers)[number];
type Refusal = Exclude<Answer, 'ready' | 'wanted'>;

const REFUSALS: Record<Refusal, string> = {
  otherModel: "the receiver's --model is not the model of this stream",
  tooLarge: `the model is larger than ${MAX_MODEL_BYTES / 2 ** 20} MiB; give it to the receiver with --model`,
  busy: 'the receiver is busy with another sender',
  damaged: 'the model did not arrive whole',
  otherVersion: 'sender and receiver are of different versions',
};

/** As the system would report it. */
function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Returns a function that reads so many bytes. The two sides take turns, so a peer never sends more. */
function readerOf(socket: Socket): (count: number) => Promise<Buffer> {
  socket.setTimeout(PATIENCE, () => socket.destroy(failure('ETIMEDOUT')));
  const chunks = socket[Symbol.asyncIterator]();
  return async (count) => {
    const gathered: Buffer[] = [];
    for (let length = 0; length < count; ) {
      const { done, value } = await chunks.next();
      if (done) throw failure('ECONNRESET');
      gathered.push(value);
      length += value.length;
    }
    return Buffer.concat(gathered, count);
  };
}

/** Tries for `wait` milliseconds, so that a script may start both sides at once. */
async function reach({ host, port }: Endpoint, wait: number): Promise<Socket> {
  for (const end = performance.now() + wait; ; await sleep(RETRY_INTERVAL)) {
    const socket = connect({ host, port });
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(Math.max(wait, CONNECT_TIMEOUT)) });
      return socket;
    } catch (error) {
      socket.destroy();
      if (codeOf(error) === 'ABORT_ERR') throw failure('ETIMEDOUT');
      if (codeOf(error) !== 'ECONNREFUSED' || performance.now() >= end) throw error;
    }
  }
}

/** Resolves once the receiver has the model, and is ready for the stream. */
export async function offerModel(to: Endpoint, model: Uint8Array, checksum: number, wait: number): Promise<void> {
  const socket = await reach(to, wait);
  try {
    const read = readerOf(socket);
    const ask = async (bytes: Uint8Array): Promise<Answer | undefined> => {
      socket.write(bytes);
      return answers[(await read(1))[0]];
    };
    const offer = Buffer.alloc(OFFER_BYTES, SIGNATURE);
    offer.writeUInt8(VERSION, 4);
    offer.writeUInt32BE(checksum, 5);
    offer.writeUInt32BE(model.length, 9);
    const first = await ask(offer);
    const answer = first === 'wanted' ? await ask(model) : first;
    if (answer === 'ready') return;
    const cause = answer && answer !== 'wanted' ? REFUSALS[answer] : 'what listens there is not `sinew receive`';
    throw new InputError(`cannot be sent to ${spell(to)}: ${cause}`);
  } finally {
    socket.destroy();
  }
}

interface ModelHost {
  /** Whether a sender has been accepted. */
  isBusy(): boolean;
  /** The model that came by file, if one did. */
  reference: Reference | undefined;
  /** Called before the sender is told to start. */
  accept(reference: Reference): void;
  warn(message: string): void;
}

/** The listener for connections. One that is no offer, or that breaks off, changes nothing. */
export function answerOffers(host: ModelHost): (socket: Socket) => Promise<void> {
  let downloading = false;

  async function judge(socket: Socket): Promise<Answer | undefined> {
    const read = readerOf(socket);
    const offer = await read(OFFER_BYTES);
    if (offer.toString('latin1', 0, 4) !== SIGNATURE) return undefined;
    if (offer[4] !== VERSION) return 'otherVersion';
    if (downloading || host.isBusy()) return 'busy';
    const checksum = offer.readUInt32BE(5);
    const size = offer.readUInt32BE(9);

    let { reference } = host;
    if (reference && reference.checksum !== checksum) return 'otherModel';
    if (!reference) {
      if (size > MAX_MODEL_BYTES) return 'tooLarge';
      downloading = true;
      try {
        socket.write(Uint8Array.of(answers.indexOf('wanted')));
        reference = readReference(new Uint8Array(await read(size)));
      } finally {
        downloading = false;
      }
      if (reference.checksum !== checksum) return 'damaged';
    }
    host.accept(reference);
    return 'ready';
  }

  return async (socket) => {
    // Reading reports an error, and after the last answer none matters.
    socket.on('error', () => {});
    const answer = await judge(socket).catch((error): Answer | undefined => {
      if (error instanceof InputError) return 'damaged';
      if (codeOf(error)) return undefined;
      throw error;
    });
    if (!answer) return void socket.destroy();
    if (answer !== 'ready' && answer !== 'wanted') host.warn(`a sender was refused: ${REFUSALS[answer]}`);
    socket.end(Uint8Array.of(answers.indexOf(answer)), () => socket.destroy());
  };
}
