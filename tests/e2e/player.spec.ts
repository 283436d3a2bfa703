import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Page, test } from '@playwright/test';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import type {} from '../../player/index.ts';
import { createScene } from '../../shared/document/create.ts';
import { builtFolder } from '../support/built.ts';
import { commandIn } from '../support/command.ts';
import { serveFolder } from '../support/fileServer.ts';
import { puppetBundle } from './puppet.ts';

const TITLE = '</title><b>"&';

test.use({ deviceScaleFactor: 2 });

/** The puppet's 20 frames at 25 a second, and then 5 of plain green at 10. */
async function writeProject(path: string) {
  const bundle = puppetBundle();
  const green = createScene(
    'Green',
    { width: 40, height: 32 },
    { frameCount: 5, frameRate: 10, background: [0, 200, 0] },
  );
  bundle.project.scenes.push(green);
  bundle.project.metadata.title = TITLE;
  await saveProject(path, bundle);
}

async function shownPicture(page: Page) {
  const url = await page.locator('sinew-player').evaluate(async (player) => {
    await player.drawn();
    return player.canvas.toDataURL();
  });
  return (await decodePicture(Buffer.from(url.split(',')[1], 'base64'))).bitmap;
}

/** The largest difference as it shows: a canvas holds its colours multiplied by their alpha. */
function difference({ data: a }: { data: Uint8Array }, { data: b }: { data: Uint8Array }) {
  const shown = (data: Uint8Array, at: number) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  return a.reduce((most, _, at) => Math.max(most, Math.abs(shown(a, at) - shown(b, at))), 0);
}

/** Until observers have been told where the player now is. */
function observed(page: Page) {
  return page.evaluate(
    () => new Promise((resolve) => new IntersectionObserver(() => resolve(null)).observe(document.body)),
  );
}

test('the player shows the command line’s frames, on a page and offline', async ({ page, context }, testInfo) => {
  const folder = testInfo.outputPath();
  const at = (name: string) => join(folder, name);
  const { sinew } = commandIn(folder);
  await mkdir(folder, { recursive: true });
  await writeProject(at('puppet.sinew'));
  await Promise.all([
    sinew('encode puppet.sinew -o a.sts --quality 0').then(() =>
      sinew('render a.sts -o sts.png --frame 7 --scale 1.5'),
    ),
    sinew('encode puppet.sinew -o a.html').then(async () => {
      const [, stream] = (await readFile(at('a.html'), 'utf8')).split(/octet-stream;base64,([^"]*)/);
      await writeFile(at('a.meshpack'), stream, 'base64');
      await sinew('render a.meshpack -o meshpack.png --frame 7 --scale 2');
    }),
  ]);
  await writeFile(at('cut.sts'), (await readFile(at('a.sts'))).subarray(0, -40));

  const [site, cdn] = await Promise.all([serveFolder(folder), serveFolder(join(builtFolder, 'player'))]);
  await writeFile(
    at('index.html'),
    `<!doctype html><script type="module" src="${cdn.origin}/sinew-player.js"></script>
    <body style="height: 300vh"><sinew-player src="a.sts" autoplay="false" style="width: 120px"></sinew-player>`,
  );
  const errors: Error[] = [];
  context.on('weberror', (error) => errors.push(error.error()));
  const player = page.locator('sinew-player');
  const set = (properties: object) => player.evaluate((element, all) => void Object.assign(element, all), properties);
  const state = () => player.evaluate(({ frame, paused }) => ({ frame, paused }));
  const expectFrame7 = async (file: string) => {
    await player.evaluate((element) => {
      element.pause();
      element.seek(7);
    });
    const [shown, { bitmap }] = [await shownPicture(page), await decodePicture(await readFile(at(file)))];
    expect([shown.width, shown.height]).toEqual([bitmap.width, bitmap.height]);
    expect(difference(shown, bitmap)).toBeLessThanOrEqual(1.5);
  };

  try {
    await page.clock.install({ time: 0 });
    await page.goto(site.origin);
    await page.clock.pauseAt(3_600_000);

    await test.step('an .sts takes one script from another origin, and is drawn at the screen’s pixels', async () => {
      await expectFrame7('sts.png');
      expect(cdn.requests).toEqual(['/sinew-player.js']);
      await expect(page.getByRole('img', { name: TITLE })).toBeVisible();
      const facts = await player.evaluate(({ frameCount, duration, scenes }) => [
        frameCount,
        duration,
        scenes[0].actors,
      ]);
      expect(facts).toEqual([25, 1.3, ['Puppet']]);
    });

    await test.step('a script moves an actor', async () => {
      const still = await shownPicture(page);
      await player.evaluate((element) => element.moveActor('Puppet', { rotate: 180 }));
      const turned = await shownPicture(page);
      const alphas = ({ data }: { data: Uint8Array }) => data.filter((_, index) => index % 4 === 3);
      const upright = alphas(turned).reverse();
      expect(alphas(still).filter((alpha, index) => Math.abs(alpha - upright[index]) > 64).length).toBeLessThan(10);
      await expect(player.evaluate((element) => element.moveActor('Nobody', {}))).rejects.toThrow('no actor "Nobody"');
      await player.evaluate((element) => element.moveActor('Puppet', null));
      expect(difference(await shownPicture(page), still)).toBe(0);
    });

    await test.step('it keeps time through scenes, speeds, loops and the end, and says so', async () => {
      const events = await player.evaluateHandle((element) => {
        const heard: string[] = [];
        for (const type of ['play', 'pause', 'loop', 'ended', 'scene'])
          element.addEventListener(type, () => heard.push(type));
        return heard;
      });
      const runFor = async (milliseconds: number) => {
        await page.clock.fastForward(milliseconds);
        await player.evaluate((element) => element.drawn());
        return state();
      };
      await observed(page);
      await player.evaluate((element) => element.play());
      await runFor(20);
      expect(await runFor(220)).toEqual({ frame: 12, paused: false });
      await set({ speed: 2 });
      expect((await runFor(275)).frame).toBe(22);
      expect((await runFor(175)).frame).toBe(2);

      await page.evaluate(() => scrollTo(0, 500));
      await observed(page);
      expect(await runFor(300)).toEqual({ frame: 2, paused: false });
      await page.evaluate(() => scrollTo(0, 0));
      await observed(page);
      await set({ loop: false });
      await runFor(20);
      expect(await runFor(1000)).toEqual({ frame: 24, paused: true });
      expect(await events.jsonValue()).toEqual(['play', 'scene', 'loop', 'scene', 'pause', 'ended', 'scene']);
      await set({ scene: 'Green' });
      expect(await player.evaluate(({ frameCount }) => frameCount)).toBe(5);
    });

    await test.step('an error is told in words, and the next source plays', async () => {
      await set({ scene: null, src: 'cut.sts' });
      await expect(page.getByRole('alert')).toHaveText(/^cut\.sts: the stream is cut short/);
      await set({ src: 'gone.sts' });
      await expect(shownPicture(page)).rejects.toThrow('gone.sts: it cannot be fetched (status 404)');
      await player.evaluate((element) => element.removeAttribute('style'));
      await set({ src: 'a.meshpack' });
      await expectFrame7('meshpack.png');
      await expect(page.getByRole('alert')).toBeHidden();
      expect(cdn.requests).toEqual(['/sinew-player.js', '/sinew-player-meshpack.js']);
    });
  } finally {
    site.close();
    cdn.close();
  }

  await test.step('the page plays from a file, unless the user wants less motion', async () => {
    await context.setOffline(true);
    await page.goto(pathToFileURL(at('a.html')).href);
    await expect(page.getByRole('button', { name: 'Pause' })).toBeVisible();
    await expect(page).toHaveTitle(TITLE);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
    await page.reload();
    await expectFrame7('meshpack.png');
    await page.getByRole('button', { name: 'Play' }).click();
    expect(await state()).toMatchObject({ paused: false });
  });
  expect(errors).toEqual([]);
});
