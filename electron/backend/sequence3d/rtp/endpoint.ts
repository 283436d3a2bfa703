import { lookup } from 'node:dns/promises';
import { isIPv6 } from 'node:net';
import { InputError } from '../../../../shared/errors.ts';

export interface Endpoint {
  host: string;
  port: number;
}

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'the port is in use; choose another',
  EADDRNOTAVAIL: 'this machine has no such address',
  EAFNOSUPPORT: 'this machine does not have that kind of address',
  EACCES: 'permission is denied',
  ECONNREFUSED: 'no receiver is listening there',
  ECONNRESET: 'the other side hung up',
  EPIPE: 'the other side hung up',
  ETIMEDOUT: 'there is no answer',
  EHOSTUNREACH: 'there is no route to the host',
  ENETUNREACH: 'there is no route to the host',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'the name cannot be looked up',
};

export function spell({ host, port }: Endpoint): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Runs a network operation, and turns what the system says against it into a line for the user. */
export async function networking<Result>(failure: string, operation: () => Promise<Result>): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    const code = codeOf(error);
    if (typeof code !== 'string') throw error;
    throw new InputError(`${failure}: ${CAUSES[code] ?? code}`);
  }
}

/** One address, so that TCP and UDP agree on it. IPv4 comes first, since `localhost` often names both kinds. */
export async function addressOf(host: string): Promise<{ address: string; type: 'udp4' | 'udp6' }> {
  const found = await lookup(host, { all: true });
  const { address, family } = found.find((one) => one.family === 4) ?? found[0];
  return { address, type: family === 4 ? 'udp4' : 'udp6' };
}
