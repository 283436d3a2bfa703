import { InputError } from '../errors.ts';
import type { HostEvent } from './bridge.ts';

/* How the bridge's calls cross a process or a thread. No transport keeps an error's name, so errors travel as data. */

export type Outcome = { value: unknown } | { error: { name: string; message: string } };

export type Call = (method: string, parameters: unknown[]) => Promise<Outcome>;

/** What Electron's preload script leaves on `window.sinew`. */
export interface Preloaded {
  callBackend: Call;
  callShell: Call;
  listen(listener: (event: HostEvent) => void): () => void;
}

export async function settle(work: () => unknown): Promise<Outcome> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { error: { name: thrown instanceof InputError ? 'InputError' : name, message } };
  }
}

export function unwrap(outcome: Outcome): unknown {
  if (!('error' in outcome)) return outcome.value;
  const { name, message } = outcome.error;
  throw name === 'InputError' ? new InputError(message) : Object.assign(new Error(message), { name });
}

/** The near end: an object whose every method is a call. */
export function remote<Service extends object>(call: Call): Service {
  return new Proxy({} as Service, {
    get(_target: Service, method: string | symbol): unknown {
      // With a `then`, it would be taken for a promise.
      if (typeof method !== 'string' || method === 'then') return undefined;
      return async (...parameters: unknown[]): Promise<unknown> => unwrap(await call(method, parameters));
    },
  });
}

/** The far end. It trusts neither the method's name nor the parameters to be what their types say. */
export function serve(service: object): (method: unknown, parameters: unknown) => Promise<Outcome> {
  return (method, parameters) =>
    settle(() => {
      if (typeof method !== 'string' || !Object.hasOwn(service, method) || !Array.isArray(parameters)) {
        throw new InputError(`the bridge has no such call: ${String(method)}`);
      }
      return Reflect.get(service, method)(...parameters);
    });
}
