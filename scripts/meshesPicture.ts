import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { readBytes, writeBytes } from '../electron/backend/files.ts';
import { encodePng } from '../electron/backend/pictures/png.ts';
import { withVips } from '../electron/backend/pictures/vips.ts';
import { readProject } from '../electron/backend/projectFile.ts';
import config from '../playwright.config.ts';
import { renderFrame } from '../shared/rig/renderFrame.ts';
import { Driver } from '../tests/e2e/driver.ts';
import { startStudio } from '../tests/support/studioProcess.ts';

/* Makes the manual's picture of mesh design and tracking, with the samples for art and for footage. */

const FRAMES = 9;
const inProject = (path: string): string => resolve(import.meta.dirname, '..', path);
const folder = await mkdtemp(join(tmpdir(), 'sinew-'));

/** The flag as a folder of frames, and the fox without its meadow as a picture. */
async function writeMaterial(): Promise<void> {
  const [flag, fox] = await Promise.all(
    ['Waving flag', 'Fox'].map(async (name) =>
      readProject(await readBytes(inProject(`resources/samples/${name}.sinew`))),
    ),
  );
  await mkdir(join(folder, 'flag'));
  for (let frame = 0; frame < FRAMES; frame++) {
    const picture = renderFrame(flag.project.scenes[0], frame, flag.pictures);
    await writeBytes(join(folder, 'flag', `${frame}.png`), await encodePng(picture));
  }
  const [scene] = fox.project.scenes;
  const layers = scene.actors[0].layers.filter(({ name }) => !/Meadow|Butterfly|Wings/.test(name));
  const alone = { ...scene, background: null, actors: [{ ...scene.actors[0], layers }] };
  await writeBytes(join(folder, 'fox.png'), await encodePng(renderFrame(alone, 0, fox.pictures, { look: 'picture' })));
}

async function takeShots(driver: Driver): Promise<Buffer[]> {
  const { page } = driver;
  const shots: Buffer[] = [];
  const shoot = async (left: number, side: number): Promise<void> => {
    await driver.settle();
    // The overlays are drawn apart from the picture, and say nothing when they are done.
    await page.waitForTimeout(1000);
    const [[x, y], [right]] = [await driver.onScreen([left, 0]), await driver.onScreen([left + side, 0])];
    const clip = { x, y, width: right - x, height: right - x };
    shots.push(await page.screenshot({ clip, style: '.notices { display: none }' }));
  };
  await driver.menu('File', 'Open folder of frames…');
  await page.getByRole('dialog').getByLabel('Name').fill('flag');
  await driver.button('Use this folder').click();
  await driver.drag([160, 130], [440, 280]);
  await driver.button('Track on').click();
  await driver.button('Node trails').click();
  await shoot(104, 380);

  await driver.button('Node trails').click();
  await driver.button('Lay logo…').click();
  await driver.chooseFile(inProject('resources/icons/icon.png'));
  await driver.button('Show handles').waitFor();
  await shoot(104, 380);

  await driver.open(join(folder, 'fox.png'));
  await driver.button('Don’t save').click();
  await driver.button('Fit mesh').click();
  await page.getByLabel('Density').waitFor();
  await page.keyboard.press('7');
  await shoot(0, 512);
  return [shots[2], shots[0], shots[1]];
}

await writeMaterial();
const studio = await startStudio(folder);
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1100 } });
  await page.goto(studio.url);
  const shots = await takeShots(new Driver(page, 512));
  const strip = await withVips((vips) => {
    const panels = shots.map((shot) => vips.Image.thumbnailBuffer(shot, 480, { size: 'force', height: 480 }));
    return vips.Image.arrayjoin(panels, { shim: 8, background: [255, 255, 255] }).webpsaveBuffer({
      Q: 82,
      keep: 'none',
    });
  });
  await writeBytes(inProject('docs/images/meshes.webp'), strip);
} finally {
  await browser.close();
  await studio.stop();
  await rm(folder, { recursive: true, force: true });
}
