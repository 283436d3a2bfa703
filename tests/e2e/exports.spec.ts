import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { ffmpegMissing } from '../support/command.ts';
import { expect, test } from '../support/host.ts';
import { pixel } from '../support/hostPictures.ts';
import { leftovers, readWithFfmpeg } from '../support/readBack.ts';
import { slidingBadge } from '../support/slidingBadge.ts';
import { Driver } from './driver.ts';

test('the studio exports video and pictures, and still saves where it did', async ({ page, studio: { folder } }) => {
  test.skip(Boolean(ffmpegMissing), `${ffmpegMissing}, to read the exports back`);
  const driver = new Driver(page, 65);
  const bundle = slidingBadge();
  const [scene] = bundle.project.scenes;
  scene.frameCount = 1000;
  scene.actors[0].layers[0].look = 'picture';
  await saveProject(join(folder, 'Ready.sinew'), bundle);
  await driver.open('Ready.sinew');
  await driver.settle();

  async function choose(label: string, ...fields: [label: string, text: string][]) {
    await page.keyboard.press('ControlOrMeta+e');
    await page.getByLabel('Format').selectOption({ label });
    for (const field of fields) await driver.type(...field);
  }
  async function saveAs(name: string) {
    await driver.button('Export…').click();
    await driver.chooseFile(name);
  }

  for (const [label, name] of [
    ['H.264 video (.mp4)', 'é 絵.mp4'],
    ['VP9 video (.webm)', 'é 絵.webm'],
  ]) {
    await test.step(name, async () => {
      await choose(label, ['From frame', '2'], ['to', '7']);
      await expect(page.getByRole('dialog')).toContainText('pixels, 6 frames, 0.2 s');
      await saveAs(name);
      await expect(page.getByText(`Exported ${name}, 6 frames`)).toBeVisible();
      const { frames, milliseconds, stream } = readWithFfmpeg(join(folder, name), scene);
      expect([frames.length, milliseconds]).toEqual([6, 200]);
      for (const [index, frame] of frames.entries()) {
        expect(psnr(frame, renderFrame(scene, 2 + index, bundle.pictures))).toBeGreaterThan(28);
      }
      expect(Math.abs(pixel(frames[0], 26, 24)[0] - 220)).toBeLessThan(6);
      expect(Math.round(pixel(frames[5], 2, 2)[3] / 8)).toBe(name.endsWith('mp4') ? 32 : 0);
      expect(stream).toMatchObject({ width: 66, height: 50, color_space: 'bt709' });
    });
  }

  await test.step('the dialog remembers the format, and a cancelled export leaves nothing', async () => {
    await page.keyboard.press('ControlOrMeta+e');
    await expect(page.getByLabel('Format')).toHaveValue('webm');
    await page.getByLabel('Format').selectOption({ label: 'GIF (.gif)' });
    // Which would take many minutes.
    await driver.type('Scale', '6000');
    await saveAs('long.gif');
    await expect.poll(() => leftovers(folder)).toHaveLength(1);
    await driver.button('Cancel').click();
    await expect.poll(() => leftovers(folder)).toEqual([]);
    expect(await readdir(folder)).not.toContain('long.gif');
  });

  await test.step('the project saves to its own file', async () => {
    const before = await readFile(join(folder, 'Ready.sinew'));
    await driver.type('Name', 'Changed');
    await page.keyboard.press('ControlOrMeta+s');
    await expect(page.getByText('Saved Ready.sinew')).toBeVisible();
    expect(await readFile(join(folder, 'Ready.sinew'))).not.toEqual(before);
  });

  await test.step('an opened stream is exported in place of the project, as the viewport shows it', async () => {
    await driver.drop(await writeStream(folder));
    await expect(page.getByRole('heading', { name: 'short.sts' })).toBeVisible();
    await choose('One picture (.png)', ['Frame', '5'], ['Scale', '200']);
    const preview = new Driver(page, 130, 'Preview');
    await preview.settle();
    const [shown] = await preview.colorsAt([[100, 48]]);
    await saveAs('short.png');
    await expect(page.getByText('Exported short.png, 1 frame')).toBeVisible();
    const picture = await readPicture(join(folder, 'short.png'));
    expect([picture.width, picture.height, pixel(picture, 41, 48)[3]]).toEqual([130, 98, 0]);
    expect(Math.max(...shown.map((value, channel) => Math.abs(value - pixel(picture, 100, 48)[channel])))).toBeLessThan(
      3,
    );
  });
});

async function writeStream(folder: string) {
  const path = join(folder, 'short.sts');
  await writeFile(path, (await encodeBundle(slidingBadge(), { format: 'sts' }, () => {})).bytes);
  return path;
}
