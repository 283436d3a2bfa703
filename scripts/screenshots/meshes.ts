import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { writeBytes } from '../../electron/backend/files.ts';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { withVips } from '../../electron/backend/pictures/vips.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import type { Driver } from '../../tests/e2e/driver.ts';
import { capture, inProject, readSample, WEBP, withStudio, writeImage } from './session.ts';

const FRAMES = 9;

/** The flag as a folder of frames, and the fox without its meadow as a picture. */
async function writeMaterial(folder: string): Promise<void> {
  const [flag, fox] = await Promise.all(['Waving flag', 'Fox'].map(readSample));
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

async function takeShots(driver: Driver, folder: string): Promise<Buffer[]> {
  const { page } = driver;
  async function square(left: number, side: number): Promise<Buffer> {
    await driver.settle();
    const [[x, y], [right]] = [await driver.onScreen([left, 0]), await driver.onScreen([left + side, 0])];
    return capture(page, { x, y, width: right - x, height: right - x });
  }
  await driver.menu('File', 'Open folder of frames…');
  await driver.chooseFolder('flag');
  await driver.drag([160, 130], [440, 280]);
  await driver.button('Track on').click();
  await driver.button('Node trails').click();
  const tracked = await square(104, 380);

  await driver.button('Node trails').click();
  await driver.button('Lay logo…').click();
  await driver.chooseFile(inProject('resources/icons/icon.png'));
  await driver.button('Show handles').waitFor();
  const laid = await square(104, 380);

  await driver.open(join(folder, 'fox.png'));
  await driver.button('Don’t save').click();
  await driver.button('Fit mesh').click();
  await page.getByLabel('Density').waitFor();
  await page.keyboard.press('7');
  return [await square(0, 512), tracked, laid];
}

/** Mesh design and tracking, side by side. */
export function shootMeshes(): Promise<void> {
  return withStudio({ width: 1440, height: 1100 }, async (driver, folder) => {
    await writeMaterial(folder);
    const shots = await takeShots(driver, folder);
    const strip = await withVips((vips) => {
      const panels = shots.map((shot) => vips.Image.thumbnailBuffer(shot, 480, { size: 'force', height: 480 }));
      return vips.Image.arrayjoin(panels, { shim: 8, background: [255, 255, 255] }).webpsaveBuffer(WEBP);
    });
    await writeImage('meshes.webp', strip);
  });
}
