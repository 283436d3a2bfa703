import { expect, test } from '../support/host.ts';
import { boxOf, Driver } from './driver.ts';
import { expectColors, puppetBundle, WIDTH } from './puppet.ts';

test.use({ deviceScaleFactor: 1.5 });

test('on a dense screen without WebGL, the canvas zooms, pans and follows a drag', async ({ page, studio }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(kind: string, options: unknown) {
        return kind === 'webgl2' ? null : getContext.call(this, kind, options);
      },
    });
  });
  await page.reload();
  const driver = new Driver(page, WIDTH);
  await driver.load(puppetBundle(), studio.folder);
  const fitted = await boxOf(driver.picture);
  const pixels = await driver.picture.locator('canvas:visible').getAttribute('width');
  expect(Number(pixels)).toBe(Math.round(fitted.width * 1.5));

  const [x, y] = (await driver.onScreen([120, 60])).map(Math.round);
  const offTarget = async (toX: number, toY: number) => {
    const [nowX, nowY] = await driver.onScreen([120, 60]);
    return Math.hypot(nowX - toX, nowY - toY);
  };
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await boxOf(driver.picture)).width).toBeGreaterThan(fitted.width * 1.3);
  expect(await offTarget(x, y)).toBeLessThan(3);

  await page.keyboard.down('Space');
  await driver.dragOnScreen([x, y], [x - 80, y + 40]);
  await page.keyboard.up('Space');
  await expect.poll(() => offTarget(x - 80, y + 40)).toBeLessThan(3);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(x, y, { steps: 2 });
  await page.mouse.up({ button: 'middle' });
  await expect.poll(() => offTarget(x, y)).toBeLessThan(3);
  await page.keyboard.press('f');
  await expect.poll(() => boxOf(driver.picture)).toEqual(fitted);

  await driver.tab('Animate');
  await driver.settle();
  await driver.drag([50, 80], [50, 110], () => expectColors(driver, [[120, 90], 'blue'], [[120, 60], 'nothing']));
  for (let press = 0; press < 3; press++) await page.keyboard.press('Shift+ArrowUp');
  await expectColors(driver, [[120, 60], 'blue'], [[120, 90], 'nothing']);

  await test.step('on another screen, picture and handles take its resolution', async () => {
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setDeviceMetricsOverride', {
      width: 1280,
      height: 720,
      deviceScaleFactor: 1,
      mobile: false,
    });
    const ratios = () =>
      page
        .locator('.viewport canvas:visible')
        .evaluateAll((canvases: HTMLCanvasElement[]) =>
          canvases.map(({ width, clientWidth }) => Math.round((10 * width) / clientWidth) / 10),
        );
    await expect.poll(ratios).toEqual([1, 1]);
  });
});
