import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readBytes } from '../../electron/backend/files.ts';
import { withVips } from '../../electron/backend/pictures/vips.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import type { Driver } from '../../tests/e2e/driver.ts';
import { smallAnimation } from './animation.ts';
import { inProject, SMALLEST_WINDOW, shoot, withStudio, writeImage } from './session.ts';

/* The steps of docs/tutorial.md, in its order. Change the two together. */

const CAT_WIDTH = 480;

async function drawCat(): Promise<void> {
  const svg = await readBytes(inProject('resources/samples/source/cat.svg'));
  const png = await withVips(
    (vips) => vips.Image.svgloadBuffer(svg).flatten().pngsaveBuffer({ compression: 9, keep: 'none' }),
    'resvg',
  );
  await writeImage('cat.png', png);
}

async function rig(driver: Driver): Promise<void> {
  const { page } = driver;
  await driver.drop(inProject('docs/images/cat.png'));
  await driver.settle();
  await shoot(page, 'tutorial-open');
  await driver.button('Remove background').click();

  await driver.button('Humanoid').click();
  await page.keyboard.press('b');
  await driver.click([290, 346], [350, 352], [398, 328], [413, 280]);
  await page.keyboard.press('Enter');
  await driver.type('Name', 'Tail');
  await page.getByLabel('Bonded to').selectOption({ label: 'Spine' });
  await shoot(page, 'tutorial-rig');
  await page.keyboard.press('w');
  await driver.drag([105, 287], [95, 200]);
  await page.keyboard.press('Escape');
}

async function animate(driver: Driver): Promise<void> {
  const { page } = driver;
  await driver.tab('Animate');
  await driver.seek(25);
  await driver.drag([230, 130], [212, 130]);
  await driver.button('Close loop').click();
  await shoot(page, 'tutorial-key');

  await driver.button('Wave').click();
  await driver.button('Sway').click();
  await page.getByRole('list', { name: 'Skeleton' }).getByText('Tail').click();
  await driver.button('Spring').click();
  await driver.button('Pause').click();
  await driver.seek(5);
  await shoot(page, 'tutorial-loop');
  await page.keyboard.press('ControlOrMeta+s');
  await driver.chooseFile('cat');
}

async function exportAs(driver: Driver, format: string, beforeExport?: () => Promise<void>): Promise<void> {
  const { page } = driver;
  await driver.button('Export').click();
  await page.getByLabel('Format').selectOption(format);
  await beforeExport?.();
  await driver.button('Export…').click();
  await driver.chooseFile('cat');
  await page.getByText(`Exported cat.${format}`).waitFor({ timeout: 120_000 });
}

async function inspect(driver: Driver, folder: string): Promise<void> {
  await driver.drop(join(folder, 'cat.sts'));
  await driver.button('Pause').click();
  await driver.seek(0);
  await driver.settle();
  await driver.click([200, 150]);
  await driver.button('Bits').click();
  await shoot(driver.page, 'tutorial-inspect');
}

export async function shootTutorial(): Promise<void> {
  await drawCat();
  await withStudio(SMALLEST_WINDOW, async (driver, folder) => {
    const { page } = driver;
    driver.frameWidth = CAT_WIDTH;
    await rig(driver);
    await animate(driver);
    await exportAs(driver, 'sts', async () => {
      await page.getByLabel('Frame of the preview').fill('5');
      await shoot(page, 'tutorial-export');
    });
    await inspect(driver, folder);
    await exportAs(driver, 'gif');
    await driver.tab('Animate');
    await exportAs(driver, 'html');
    await page.goto(pathToFileURL(join(folder, 'cat.html')).href);
    await page.evaluate('document.querySelector("sinew-player").drawn()');

    const [scene] = decodeSts(await readBytes(join(folder, 'cat.sts'))).scenes;
    await writeImage('cat.webp', await smallAnimation(scene, 320));
  });
}
