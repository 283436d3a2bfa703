import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { writeFrames } from '../../electron/backend/sequence3d/files/write.ts';
import { walkerFrame } from '../../scripts/samples/walker.ts';
import { parseRig } from '../../shared/sequence3d/upconvert/rigFile.ts';
import { expect, test } from '../support/host.ts';
import { meshesOf, paintedRing } from '../support/sequences.ts';
import { boxOf, Driver } from './driver.ts';

test('a sequence is compressed, streamed and inspected, and a capture up-converted', async ({ page, studio }) => {
  const driver = new Driver(page, 1, 'Meshes');
  const at = (name: string) => join(studio.folder, name);
  const reading = (name: string) => page.getByRole('status', { name, exact: true });
  const view = async () => {
    await driver.settle();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const clip = await boxOf(driver.picture);
    const shot = await page.screenshot({ clip, style: '.overlays, .notices { display: none }' });
    return Buffer.from((await decodePicture(shot)).bitmap.data);
  };
  await writeFrames(at('ring'), meshesOf(paintedRing(12)));
  await writeFrames(at('walk'), [walkerFrame(0, 0.05), walkerFrame(0.05, 0.05)]);

  await test.step('a dropped folder is encoded, and exports at the size shown', async () => {
    await driver.drop(at('ring'));
    await driver.button('Pause').click();
    await driver.seek(5);
    await driver.type('Bits', '6');
    await expect(reading('Size')).toHaveAttribute('aria-busy', 'false');
    const size = Number((await reading('Size').innerText()).replace(/\D/g, ''));
    await driver.button('Export').click();
    await driver.button('Export…').click();
    await driver.chooseFile('ring.mesh3');
    await expect.poll(() => readdir(studio.folder)).toContain('ring.mesh3');
    expect(await readFile(at('ring.mesh3'))).toHaveLength(size);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('main').analyze();
    expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  });

  await test.step('a drag orbits, and the view survives the loss of its context', async () => {
    const before = await view();
    await driver.dragOnScreen([400, 300], [460, 330]);
    const turned = await view();
    expect(turned.equals(before)).toBe(false);
    const lost = await driver.picture.locator('canvas').elementHandle();
    await lost?.evaluate((canvas: HTMLCanvasElement) =>
      canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext(),
    );
    await lost?.waitForElementState('hidden');
    await expect.poll(async () => (await view()).equals(turned)).toBe(true);
  });

  await test.step('the loss follows its slider', async () => {
    await driver.button('Stream').click();
    const { x, y, width } = await boxOf(page.getByRole('slider', { name: 'Loss' }));
    await page.mouse.click(x + 1, y + 12);
    await expect(reading('Packets lost')).toHaveText(/^0 of/);
    await page.getByRole('slider', { name: 'Burst length' }).press('Home');
    await driver.dragOnScreen([x + 6, y + 12], [x + width, y + 12]);
    await expect(reading('Packets lost')).toHaveText(/^[1-9]/);
  });

  await test.step('Inspect shows the encoding, and leads back to its original', async () => {
    await driver.menu('3D', 'Inspect the encoding');
    await driver.button('Pause').click();
    await expect(driver.region('Stream')).toContainText('best at 6 bits');
    await driver.settle();
    await driver.button('Open in Sequences').click();
    await expect(driver.region('ring')).toContainText('12 frames');
  });

  await test.step('a joint is dragged, saved, undone and loaded', async () => {
    await driver.menu('3D', 'Open folder of meshes…');
    await driver.chooseFolder('walk');
    await driver.button('Pause').click();
    const knee = driver.button('Left knee');
    const { x, y } = await boxOf(knee);
    const proposed = await view();
    await driver.dragOnScreen([x + 10, y + 10], [x + 10, y + 40], async () => {
      expect((await view()).equals(proposed)).toBe(false);
    });
    expect((await boxOf(knee)).y).toBeCloseTo(y + 30, 0);
    await driver.button('Save…').click();
    await driver.chooseFile('rig.json');
    await expect.poll(() => readdir(studio.folder)).toContain('rig.json');
    await driver.button('Undo move left knee').click();
    expect((await boxOf(knee)).y).toBeCloseTo(y, 0);
    expect(parseRig(await readFile(at('rig.json'))).leftKnee[1]).toBeLessThan(0.45);
    await driver.button('Load…').click();
    await driver.chooseFile('rig.json');
    await expect(driver.button('Undo load rig')).toBeEnabled();
    expect((await boxOf(knee)).y).toBeCloseTo(y + 30, 0);
  });

  await test.step('the frames between are made and exported', async () => {
    await driver.button('Make the frames between').click();
    await expect(driver.playhead).toHaveAttribute('aria-valuemax', '3');
    await driver.button('Pause').click();
    await driver.button('Export frames…').click();
    await driver.button('Export…').click();
    await driver.chooseFolder('smooth');
    await expect.poll(() => readdir(at('smooth')).catch(() => [])).toHaveLength(4);
  });
});
