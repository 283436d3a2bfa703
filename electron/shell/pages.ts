import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { net, protocol } from 'electron';
import { contentSecurityPolicy } from '../../shared/bridge/contentSecurityPolicy.ts';

/* A scheme of our own gives the page an origin, for module workers and the policy, without the reach of `file:`. */

const SCHEME = 'sinew';
const HOST = 'studio';

export const studioUrl = `${SCHEME}://${HOST}/index.html`;

export function isOurs(url: string): boolean {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  return parsed?.protocol === `${SCHEME}:` && parsed.host === HOST;
}

/** Must run before the application is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveRenderer(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = join(folder, new URL(url).pathname);
    const allowed = isOurs(url) && file.startsWith(folder + sep);
    const found = allowed ? await net.fetch(pathToFileURL(file).href).catch(() => null) : null;
    if (!found) return new Response(null, { status: 404 });
    const headers = new Headers(found.headers);
    headers.set('Content-Security-Policy', contentSecurityPolicy);
    return new Response(found.body, { status: found.status, headers });
  });
}
