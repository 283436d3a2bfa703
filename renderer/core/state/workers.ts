import type { ChannelOptions } from 'birpc';

interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: MessageEvent) => void): void;
}

/** For either end of the calls between the page and a worker. They may take as long as they need. */
export function channelTo(port: Port): ChannelOptions & { timeout: number } {
  return {
    post: (message) => port.postMessage(message),
    on: (receive) => port.addEventListener('message', ({ data }) => receive(data)),
    timeout: -1,
  };
}
