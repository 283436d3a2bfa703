import { execFileSync } from 'node:child_process';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import { nodesAt } from '../../shared/runtime/nodeMotion.ts';
import { ffmpegMissing } from '../support/command.ts';
import { expect, onElectron, test } from '../support/host.ts';
import { marble, paint } from '../support/meshes.ts';
import { Driver } from './driver.ts';
import { expectColors, WIDTH } from './puppet.ts';

const FRAMES = 12;
/** Marble slides by 2 pixels a frame, and leaps at frame 8. */
const slide = (frame: number) => 2 * frame + (frame >= 8 ? 5 : 0);
const frameAt = (frame: number) =>
  paint(WIDTH, 96, (x, y) => (x < 12 && y < 8 * (frame + 1) ? [245, 240, 225, 255] : marble(x - slide(frame), y)));

async function writeFrames(folder: string) {
  await mkdir(join(folder, 'take'));
  for (let frame = 0; frame < FRAMES; frame++) {
    await writeFile(join(folder, 'take', `${frame}.png`), await encodePng(frameAt(frame)));
  }
}

/** The paper strip at the left edge is 8 pixels longer in each frame. */
async function expectFootageFrame(driver: Driver, frame: number) {
  await driver.settle();
  const aroundItsEnd = () => driver.colorsAt([4, 12].map((y) => [6, 8 * frame + y]));
  const isPaper = (color: number[]) => Math.min(...color) > 200;
  await expect.poll(async () => (await aroundItsEnd()).map(isPaper)).toEqual([true, false]);
}

test.use({ viewport: { width: 1280, height: 720 } });

test('a folder of frames is tracked, corrected, dressed, coded and slowed down', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const { keyboard } = page;
  const at = (name: string) => join(studio.folder, name);
  const tracked = (frames: number) => expect(page.getByText(`Tracked ${frames} frames`)).toBeVisible();
  await writeFrames(studio.folder);
  await writeFile(at('red.png'), await encodePng(paint(8, 8, () => [220, 50, 40, 255])));
  await writeFile(at('blue.png'), await encodePng(paint(8, 8, () => [40, 90, 220, 255])));

  await test.step('a grid is laid on frame 3 and tracked both ways', async () => {
    await driver.button('Folder of frames…').click();
    if (onElectron) await driver.chooseFolder('take');
    else {
      await driver.button('take').click();
      await expect(driver.button('10.png')).toBeVisible();
      await driver.button('Use this folder').click();
    }
    await driver.seek(3);
    await expectFootageFrame(driver, 3);
    await driver.drag([40.2, 24.2], [87.8, 71.8]);
    await driver.button('Track on').click();
    await tracked(8);
    await driver.seek(3);
    await driver.button('Track back').click();
    await tracked(3);
  });

  await test.step('a node is corrected, and tracking goes on from there as ordinary keys', async () => {
    await driver.seek(6);
    await driver.drag([46, 24], [42, 20]);
    await keyboard.press(']');
    await tracked(5);
    await keyboard.press('ControlOrMeta+s');
    await driver.chooseFile('take.sinew');
    await expect(page.getByText('Saved take.sinew')).toBeVisible();
    const [actor] = (await readProject(await readFile(at('take.sinew')))).project.scenes[0].actors;
    const corner = (frame: number) => nodesAt(actor, actor.layers[0], frame)[0];
    for (const [frame, pull] of [0, 5, 11].map((frame) => [frame, frame < 6 ? 0 : 4])) {
      const { x, y } = corner(frame);
      expect(Math.hypot(x - (40 + slide(frame) - slide(3) - pull), y - (24 - pull))).toBeLessThan(0.8);
    }
  });

  await test.step('the summary shows trails and jumps to the leap', async () => {
    await driver.button('Action at frame 8').click();
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '8');
    await driver.settle();
    const onTrail = () => driver.colorsAt([[38, 24]], { handles: true });
    const bare = await onTrail();
    await driver.button('Node trails').click();
    await expect.poll(onTrail).not.toEqual(bare);
  });

  await test.step('another picture and a logo move with the surface', async () => {
    await driver.button('Replace…').click();
    await driver.chooseFile('red.png');
    await expectColors(driver, [[98, 66], 'red'], [[79, 48], 'red']);
    await driver.button('Lay logo…').click();
    await driver.chooseFile('blue.png');
    await expectColors(driver, [[98, 66], 'red'], [[79, 48], 'blue']);
    await driver.seek(0);
    await expectColors(driver, [[79, 48], 'red'], [[58, 48], 'blue']);
  });

  await test.step('the footage is coded as key pictures, and slowed down', async () => {
    await driver.button('Code footage…').click();
    await driver.button('Code').click();
    await expect(page.getByText(/^Coded 12 frames as \d+ key pictures$/)).toBeVisible();
    await driver.button('Retime…').click();
    await driver.type('Slow down', '2');
    await driver.button('Retime').click();
    await expect(driver.playhead).toHaveAttribute('aria-valuemax', '23');
    await driver.seek(15);
    await expectColors(driver, [[6, 4], 'paper'], [[85, 48], 'blue'], [[58, 48], 'red']);
  });

  await test.step('footage that has moved is named, and found again', async () => {
    await rename(at('take'), at('moved'));
    await driver.open('take.sinew');
    await driver.button('Don’t save').click();
    await driver.tab('Animate');
    await expect(page.getByText(/take: cannot be read/)).toBeVisible();
    await driver.button('Find folder…').click();
    await driver.chooseFolder('moved');
    await expect(driver.region('Footage')).toContainText('moved');
    await expectFootageFrame(driver, 0);
  });
});

test('a video is read frame for frame, and tracking can be cancelled or stopped', async ({ page, studio }) => {
  test.skip(Boolean(ffmpegMissing), `${ffmpegMissing}, to make the video`);
  const driver = new Driver(page, WIDTH);
  await writeFrames(studio.folder);
  const flags = '-v error -stream_loop 499 -i take/%d.png -c:v libx264 -preset ultrafast -bf 2 -g 48 -pix_fmt yuv420p';
  execFileSync('ffmpeg', [...flags.split(' '), 'long.mp4'], { cwd: studio.folder });
  await writeFile(join(studio.folder, 'notes.mp4'), 'Very much not a video');

  await driver.drop(join(studio.folder, 'notes.mp4'));
  await expect(page.getByRole('alert')).toContainText('notes.mp4: it cannot be decoded');
  await driver.open('long.mp4');
  await expect(driver.playhead).toHaveAttribute('aria-valuemax', '5999');
  for (const [key, frame] of [
    ['.', 1],
    ['End', 11],
    [',', 10],
    [',', 9],
    ['Home', 0],
  ] as const) {
    await page.keyboard.press(key);
    if (frame < 11) await expectFootageFrame(driver, frame);
  }

  await driver.button('Grid').click();
  const keys = page.getByRole('button', { name: /mesh, key at frame/ });
  for (const ending of ['Cancel', 'Stop here']) {
    await expect(keys).toHaveCount(1);
    await driver.button('Track on').click();
    await expect(driver.playhead).not.toHaveAttribute('aria-valuenow', '0');
    await driver.button(ending).click();
    await expect(driver.button('Track on')).toBeEnabled();
  }
  await expect(keys).toHaveCount(Number(await driver.playhead.getAttribute('aria-valuenow')) + 1);
});
