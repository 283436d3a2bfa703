import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test as base, type Locator } from '@playwright/test';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import type {} from '../../player/index.ts';
import { builtFolder } from '../support/built.ts';
import { serveFolder } from '../support/fileServer.ts';

/** No more than the manual asks for. */
const POLICY = "default-src 'self'; worker-src blob:";

interface Site {
  requests: string[];
  put(name: string, bytes: Uint8Array): Promise<void>;
  /** Opens a page with this body. It loads the player unless `isBare`. */
  open(body: string, isBare?: boolean): Promise<void>;
}

/** A site with the built player. A page's error fails the test. */
export const test = base.extend<{ site: Site }>({
  async site({ page }, use, testInfo) {
    const folder = testInfo.outputPath('site');
    await mkdir(folder, { recursive: true });
    await cp(join(builtFolder, 'player'), folder, { recursive: true });
    await writeFile(join(folder, 'fox.sts'), await readFile(join(import.meta.dirname, '../version1/files/fox.sts')));
    const server = await serveFolder(folder);
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use({
      requests: server.requests,
      put: (name, bytes) => writeFile(join(folder, name), bytes),
      async open(body, isBare) {
        const script = isBare ? '' : '<script type="module" src="sinew-player.js"></script>';
        const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;
        await writeFile(join(folder, 'index.html'), `<!doctype html>${policy}${script}${body}`);
        await page.goto(server.origin);
      },
    });
    server.close();
    test.expect(errors).toEqual([]);
  },
});

/** What a player's canvas shows now, without waiting for anything. */
export async function pictureOf(player: Locator) {
  const url = await player.evaluate((element) => element.canvas.toDataURL());
  return (await decodePicture(Buffer.from(url.split(',')[1], 'base64'))).bitmap;
}

/** The `detail` of a player's next events of one type. */
export function nextEvents(player: Locator, type: string, count: number) {
  return player.evaluate(
    (element, [name, wanted]) =>
      new Promise((resolve) => {
        const details = [];
        element.addEventListener(name, ({ detail }) => details.push(detail) === wanted && resolve([...details]));
      }),
    [type, count],
  );
}
