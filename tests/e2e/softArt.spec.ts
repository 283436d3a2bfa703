import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { svgOf } from '../files/support.ts';
import { expect, test } from '../support/host.ts';
import { paint } from '../support/hostPictures.ts';
import { type At, Driver } from './driver.ts';
import { expectColors, puppetBundle, WIDTH } from './puppet.ts';

const row = (y: number, from: number, to: number) =>
  Array.from({ length: 2 * (to - from) }, (_, step): At => [from + step / 2, y]);

test('soft art shows neither halo nor seams, and an SVG is dropped', async ({ page, studio: { folder } }) => {
  const driver = new Driver(page, WIDTH);
  const bundle = puppetBundle();
  const [[id, { width, height }]] = Object.entries(bundle.pictures);
  // A yellow veil, with black under its clear pixels. On white, any of that black would take away from the red.
  bundle.pictures[id] = paint(width, height, (x, y) =>
    x > 20 && x < 140 && y > 30 && y < 90 ? [255, 240, 55, 128] : [0, 0, 0, 0],
  );
  bundle.project.scenes[0].background = [255, 255, 255];
  await driver.load(bundle, folder);
  await driver.tab('Animate');
  await driver.settle();

  // The row crosses both rims, and lies on the veil only once that has been moved down.
  const expectClean = () =>
    expect(async () => {
      const colors = await driver.colorsAt(row(105, 10, 150));
      expect(Math.min(...colors.map(([red]) => red))).toBeGreaterThan(252);
      expect(colors.slice(30, -30).filter(([, , blue]) => Math.abs(blue - 155) > 3)).toEqual([]);
    }).toPass();
  await driver.drag([50, 80], [50, 110], expectClean);
  await driver.settle();
  await expectClean();
  await page.keyboard.press('ControlOrMeta+z');

  await test.step('the properties warn that primitives lose see-through paint', async () => {
    await driver.button('Skin').click();
    await expect(driver.region('Layer')).not.toContainText('see-through');
    await page.getByLabel('Look').selectOption({ label: 'Synthesized' });
    await expect(driver.region('Layer')).toContainText('see-through paint');
    await page.keyboard.press('ControlOrMeta+z');
  });

  await test.step('an SVG opens by a drop and by Ctrl+O, and its text is reported', async () => {
    const drawing = svgOf('width="512" height="32"', '<path d="M0 0h256v32H0" fill="#dc3228"/><text>Hello</text>');
    await writeFile(join(folder, 'dropped.svg'), drawing);
    await writeFile(join(folder, 'CHOSEN.SVG'), drawing);
    await driver.drop(join(folder, 'dropped.svg'));
    await expect(page.getByText(/dropped\.svg: its text is not drawn \("Hello"\)/)).toBeVisible();
    await expectColors(new Driver(page, 512), [[100, 16], 'red']);
    await page.keyboard.press('ControlOrMeta+o');
    await driver.chooseFile('CHOSEN.SVG');
    await expect(page).toHaveTitle('CHOSEN — Sinew');
  });
});
