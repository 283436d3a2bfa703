import { type BirpcReturn, createBirpc } from 'birpc';

/* How a page and its workers call each other, in the player and in the studio. Calls take as long as they need. */

export type Remote<Functions extends object> = BirpcReturn<Functions, object>;

const transfers = new WeakMap<object, Transferable[]>();

/** Marks a result whose `parts` are to be handed over, and not copied. */
export function transferring<Result extends object>(result: Result, ...parts: Transferable[]): Result {
  transfers.set(result, parts);
  return result;
}

function connect<Functions extends object>(
  port: Pick<Worker, 'postMessage' | 'addEventListener'>,
  own: object,
): Remote<Functions> {
  return createBirpc<Functions, object>(own, {
    post: (message) =>
      port.postMessage(
        message,
        Object.values<object>(message).flatMap((part) => transfers.get(part) ?? []),
      ),
    on: (receive) => port.addEventListener('message', ({ data }) => receive(data)),
    timeout: -1,
  });
}

interface WorkerOptions {
  /** What the worker may call. */
  functions?: object;
  /** Ends the worker, and fails the calls under way with its reason. */
  signal?: AbortSignal;
}

/** The page's end. A worker that crashes is ended, and its calls fail with `crashMessage`. */
export function callWorker<Functions extends object>(
  worker: Worker,
  crashMessage: string,
  { functions = {}, signal }: WorkerOptions = {},
): Remote<Functions> {
  const remote = connect<Functions>(worker, functions);
  const end = (reason: Error): void => {
    worker.terminate();
    remote.$close(reason);
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    end(new Error(crashMessage));
  });
  signal?.addEventListener('abort', () => end(signal.reason));
  return remote;
}

/** The worker's end. It gives what the page offers in turn. */
export function serve<Page extends object>(functions: object): Remote<Page> {
  return connect(self as never, functions);
}
