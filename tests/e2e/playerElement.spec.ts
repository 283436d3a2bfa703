import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { nextEvents, pictureOf, test } from './playerPage.ts';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, '../version1/files', name));
const [fox] = decodeSts(fixture('fox.sts')).scenes;

/** Keeps every WebGL context that the page makes, and what it asks of its workers. Only the canvases named get one. */
function spyOn(page: Page, withWebGl = ['OffscreenCanvas', 'HTMLCanvasElement']) {
  return page.addInitScript((allowed) => {
    const spied = Object.assign(window, { contexts: [], calls: [] });
    for (const { name, prototype } of [OffscreenCanvas, HTMLCanvasElement]) {
      const { getContext } = prototype;
      prototype.getContext = function (kind, options) {
        const context = kind !== 'webgl2' || allowed.includes(name) ? getContext.call(this, kind, options) : null;
        if (context && kind === 'webgl2') spied.contexts.push(context);
        return context;
      };
    }
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      spied.calls.push(message.m);
      postMessage.call(this, message, ...rest);
    };
  }, withWebGl);
}

const countOf = (page: Page, call: string) =>
  page.evaluate((name) => window.calls.filter((each) => each === name).length, call);

async function expectExactWhenPaused(player: Locator) {
  const frame = await player.evaluate(async (element) => {
    element.pause();
    await element.drawn();
    return element.frame;
  });
  const shown = await pictureOf(player);
  // Engines round a few pixels differently.
  expect(psnr(renderFrame(fox, frame, {}, { scale: shown.width / fox.width }), shown)).toBeGreaterThan(70);
}

test('time is continuous, `frame` events are whole and come once, and a pause shows the exact picture', async ({
  page,
  site,
}) => {
  await site.open('<sinew-player src="fox.sts" speed="0.25"></sinew-player>');
  const player = page.locator('sinew-player');
  await player.evaluate((element) => element.drawn());
  const [draws, frames] = await Promise.all([nextEvents(player, 'draw', 30), nextEvents(player, 'frame', 5)]);
  expect(new Set(draws.map(({ frame }) => frame).filter((frame) => !Number.isInteger(frame))).size).toBeGreaterThan(10);
  expect(frames.every(({ frame }, at) => Number.isInteger(frame) && frame !== frames[at - 1]?.frame)).toBe(true);
  await player.evaluate((element) => element.removeAttribute('speed'));
  await expectExactWhenPaused(player);
});

test('players share one context, their workers and the sprites of a stream, and give them up with the last', async ({
  page,
  site,
}) => {
  await spyOn(page);
  await site.open(
    ['src="fox.sts"', 'src="fox.sts"', 'src="./fox.sts" speed="2"']
      .map((each) => `<sinew-player ${each}></sinew-player>`)
      .join(''),
  );
  const players = await page.locator('sinew-player').all();
  const layerCount = fox.actors[0].layers.length;
  await expect.poll(() => countOf(page, 'bake')).toBe(2 * layerCount);
  for (const player of players.slice(0, 2)) await nextEvents(player, 'draw', 20);
  expect([await countOf(page, 'decode'), await countOf(page, 'bake')]).toEqual([1, 2 * layerCount]);
  expect(site.requests.filter((path) => path.endsWith('.sts'))).toHaveLength(1);
  expect(await page.evaluate(() => window.contexts.length)).toBe(1);

  await test.step('one that ran in step with another goes on alone', async () => {
    await expectExactWhenPaused(players[1]);
    await players[1].evaluate((element) => element.play());
    await players[0].evaluate((element) => element.remove());
    expect(await nextEvents(players[0], 'frame', 3)).toHaveLength(3);
  });

  await test.step('a lost context is replaced', async () => {
    await page.evaluate(() => window.contexts[0].getExtension('WEBGL_lose_context').loseContext());
    await expect.poll(() => page.evaluate(() => window.contexts.length)).toBe(2);
    const painted = await countOf(page, 'paint');
    await nextEvents(players[0], 'draw', 10);
    expect(await countOf(page, 'paint')).toBe(painted);
    expect((await pictureOf(players[0])).data.some(Boolean)).toBe(true);
  });

  await test.step('a package joins them', async () => {
    await site.put('card.meshpack', fixture('card-mixed.meshpack'));
    await players[1].evaluate((element) => Object.assign(element, { src: 'card.meshpack' }).drawn());
    await expectExactWhenPaused(players[0]);
  });

  await page.evaluate(() => document.body.replaceChildren());
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await page.evaluate(() => window.contexts.every((context) => context.isContextLost()))).toBe(true);
});

test('where only a document’s canvas has WebGL2, that serves', async ({ page, site }) => {
  await spyOn(page, ['HTMLCanvasElement']);
  await site.open('<sinew-player src="fox.sts" speed="1e-9"></sinew-player>');
  const player = page.locator('sinew-player');
  await player.evaluate((element) => element.drawn());
  const exact = renderFrame(fox, 0, {});
  await expect.poll(async () => psnr(exact, await pictureOf(player))).toBeGreaterThan(38);
  expect(await countOf(page, 'paint')).toBe(0);
  await player.evaluate((element) => element.removeAttribute('speed'));
  await expectExactWhenPaused(player);
});

test('without WebGL2 the exact painter plays', async ({ page, site }) => {
  await spyOn(page, []);
  await site.open('<sinew-player src="fox.sts"></sinew-player>');
  const player = page.locator('sinew-player');
  const frames = await nextEvents(player, 'frame', 4);
  expect(new Set(frames.map(({ frame }) => frame)).size).toBe(4);
  expect(await countOf(page, 'bake')).toBe(0);
  await expectExactWhenPaused(player);
});

test('properties work as a framework sets them', async ({ page, site }) => {
  await site.open('<sinew-player></sinew-player>', true);
  const player = page.locator('sinew-player');
  const set = (properties: object) => player.evaluate((element, all) => void Object.assign(element, all), properties);
  const attributes = () =>
    player.evaluate((element) => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])));
  const isPausedOnceDrawn = () => player.evaluate((element) => element.drawn().then(() => element.paused));

  await test.step('those that were set before the element was defined are adopted', async () => {
    await set({ src: 'fox.sts', autoplay: false, alt: 'A fox', loop: false, speed: 2, scene: 0 });
    await page.addScriptTag({ type: 'module', url: 'sinew-player.js' });
    expect(await isPausedOnceDrawn()).toBe(true);
    expect(await attributes()).toEqual({
      src: 'fox.sts',
      autoplay: 'false',
      alt: 'A fox',
      loop: 'false',
      speed: '2',
      scene: '0',
    });
    await expect(page.getByRole('img', { name: 'A fox' })).toBeVisible();
  });

  await test.step('`play()` holds for the next stream, also after the end', async () => {
    const ended = nextEvents(player, 'ended', 1);
    await player.evaluate((element) => {
      element.seek(element.frameCount - 3);
      element.play();
    });
    await ended;
    await set({ src: 'fox.sts?again', speed: 0.01 });
    expect(await isPausedOnceDrawn()).toBe(false);
  });

  await test.step('null and undefined remove an attribute, and nothing is fetched for them', async () => {
    await set({ src: undefined, scene: undefined, alt: null, autoplay: undefined, loop: null, speed: undefined });
    expect(await attributes()).toEqual({});
    expect(await player.evaluate(({ error, frameCount, loop, speed }) => [error, frameCount, loop, speed])).toEqual([
      null,
      0,
      true,
      1,
    ]);
    expect(site.requests.join()).not.toMatch(/undefined|null/);
  });
});
