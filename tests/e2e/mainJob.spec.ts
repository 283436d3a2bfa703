import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '../support/host.ts';
import { type At, Driver } from './driver.ts';
import { expectColors, WIDTH, writePuppet } from './puppet.ts';

const BODY: At = [45, 70];
const BODY_RIM: At = [23, 60];
const ARM_OUT: At = [128, 60];
const ARM_DOWN: At = [84, 106];

test.use({ viewport: { width: 1280, height: 720 } });

test('from a picture to an animated stream, and back', async ({ page, studio }) => {
  test.slow();
  const driver = new Driver(page, WIDTH);
  const { keyboard } = page;
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  const key = (row: string, frame: number) => driver.button(`${row}, key at frame ${frame}`);

  await test.step('a picture is vectorized and synthesized', async () => {
    await writePuppet(studio.folder);
    await driver.button('Open a file…').click();
    await driver.button('puppet.png').dblclick();
    await driver.settle();
    await expect(driver.region('Layer')).toContainText(/[1-9]\d* lines?/);
    await expectColors(driver, [BODY, 'red'], [ARM_OUT, 'blue'], [ARM_DOWN, 'nothing']);
    expect(await driver.exportedSize()).toBeGreaterThan(40);
  });

  await test.step('a polygon cuts the arm off', async () => {
    await driver.button('Cut').click();
    await driver.click([84, 40], [150, 40], [150, 80], [84, 80], [84, 40]);
    await driver.button('Part 1').dblclick();
    await driver.type('New name', 'Arm');
    await driver.button('Hide Arm').click();
    await expectColors(driver, [BODY, 'red'], [ARM_OUT, 'nothing']);
    await keyboard.press('ControlOrMeta+z');
    await expectColors(driver, [ARM_OUT, 'blue']);
  });

  await test.step('nodes are placed, moved and deleted', async () => {
    const mesh = driver.region('Mesh');
    await driver.layers.last().getByRole('button').first().click();
    await keyboard.press('m');
    await driver.click([14, 22], [74, 22], [74, 98], [14, 98], [14, 60], [50, 44], [60, 80]);
    await expect(mesh).toContainText('Nodes7Triangles7');
    await keyboard.press('Delete');
    await expect(mesh).toContainText('Nodes6Triangles5');
    await driver.drag([50, 44], [54.4, 48]);
    await expect(field('X')).toHaveValue('54.5');
    await keyboard.press('ControlOrMeta+z');
    await expect(field('X')).toHaveValue('50');
  });

  await test.step('a polybone is clicked out, and another branches from its tip', async () => {
    await keyboard.press('b');
    await driver.click([50, 60], [84, 60]);
    await keyboard.press('Enter');
    await driver.click([84, 60], [112, 60], [140, 60]);
    await keyboard.press('Escape');
    await expect(driver.region('Polybone')).toContainText('Branch ofPolybone 1');
    await expect(page.getByRole('checkbox', { name: 'Arm' })).toBeChecked();
    await expect(page.getByRole('checkbox', { name: 'puppet' })).not.toBeChecked();
    await driver.type('Name', 'Limb');
  });

  await test.step('a drag shows at once, is taken back by Esc, and is one undo step', async () => {
    await keyboard.press('Tab');
    await driver.seek(20);
    await keyboard.press('w');
    await driver.drag([112, 60], [84, 88], async () => {
      await expectColors(driver, [ARM_OUT, 'nothing'], [ARM_DOWN, 'blue']);
      await keyboard.press('Escape');
    });
    await expectColors(driver, [ARM_OUT, 'blue'], [ARM_DOWN, 'nothing']);
    await expect(key('Limb · 1', 20)).toBeHidden();

    await driver.drag([112, 60], [84, 88]);
    await expect(key('Limb · 1', 0)).toBeVisible();
    await keyboard.press('ControlOrMeta+z');
    await expect(key('Limb · 1', 20)).toBeHidden();
    await expect(field('Length')).toHaveValue('1');
    await keyboard.press('ControlOrMeta+Shift+z');
    await expect(field('Length')).toHaveValue('50');
    await driver.settle();
    await expectColors(driver, [BODY, 'red'], [ARM_OUT, 'nothing'], [ARM_DOWN, 'blue']);
  });

  await test.step('bones stretch and bend, and nodes move', async () => {
    await driver.seek(40);
    await keyboard.press('e');
    await driver.drag([84, 116], [84, 125]);
    await expectColors(driver, [[84, 121], 'blue']);
    await keyboard.press('r');
    await driver.drag([84, 106], [100, 106]);
    await expectColors(driver, [[101, 106], 'blue']);
    await driver.drag([14, 60], [36, 60]);
    await expectColors(driver, [BODY_RIM, 'nothing']);
  });

  await test.step('keys move, ease and go; the playhead scrubs and plays', async () => {
    await key('Limb · 2', 40).click();
    await page.getByLabel('Easing').selectOption({ label: 'Hold' });
    const [x] = await driver.onRuler(40);
    const [toX] = await driver.onRuler(45);
    const y = ((await key('Limb · 2', 40).boundingBox())?.y ?? 0) + 12;
    await driver.dragOnScreen([x, y], [toX, y]);
    await expect(key('Limb · 2', 45)).toHaveClass(/hold/);
    await keyboard.press('Delete');
    await expect(key('Limb · 2', 45)).toBeHidden();

    await driver.dragOnScreen(await driver.onRuler(30), await driver.onRuler(10));
    await expectColors(driver, [[114, 90], 'blue'], [ARM_DOWN, 'nothing']);
    await keyboard.press('l');
    await keyboard.press('Space');
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '49');
    await driver.button('Decoded').click();
    await driver.settle();
    await expectColors(driver, [ARM_DOWN, 'blue'], [ARM_OUT, 'nothing']);
  });

  await test.step('it is saved and exported', async () => {
    await expect(driver.unsavedMark).toBeVisible();
    await keyboard.press('ControlOrMeta+s');
    await driver.chooseFile('wavé 手');
    await expect(page).toHaveTitle('wavé 手 — Sinew');
    await expect(driver.unsavedMark).toBeHidden();
    for (const [label, name] of [
      ['Synthesized Texture (.sts)', 'wave.sts'],
      ['2D mesh (.mesh2)', 'wave.mesh2'],
      ['Mesh package (.meshpack)', 'wave.meshpack'],
    ]) {
      await keyboard.press('ControlOrMeta+e');
      await page.getByLabel('Format').selectOption({ label });
      await expect(page.getByRole('dialog')).toContainText('What this format cannot hold');
      await driver.button('Export…').click();
      await driver.chooseFile(name);
      await expect.poll(() => readdir(studio.folder)).toContain(name);
    }
    // The keys of its nodes need a package, so that is what the status bar weighs.
    expect((await stat(join(studio.folder, 'wave.meshpack'))).size).toBe(await driver.exportedSize());
  });

  await test.step('with no project at hand, the stream plays and is explained', async () => {
    await page.reload();
    await expect(page.getByText('Drop a picture here')).toBeVisible();
    await driver.open('wave.sts');
    await expect(driver.playhead).not.toHaveAttribute('aria-valuenow', '0');
    await driver.seek(25);
    await driver.settle();
    await expectColors(driver, [BODY, 'red'], [ARM_DOWN, 'blue'], [ARM_OUT, 'nothing']);

    const onBone = () => driver.colorsAt([[84, 96]], { handles: true });
    const withSkeleton = await onBone();
    await driver.button('Overlays').click();
    await page.getByRole('checkbox', { name: 'Skeleton' }).uncheck();
    await expect.poll(onBone).not.toEqual(withSkeleton);
    await page.getByRole('treeitem', { name: /^textureBlock/ }).click();
    await expect(page.getByRole('treeitem', { name: /^blockType \d+ 8 65$/ })).toBeVisible();

    await driver.open('wave.mesh2');
    await expect(page.getByRole('checkbox', { name: 'Triangles 5' })).toBeChecked();
    await driver.button('Details').click();
    await expect(driver.region('Stream')).toContainText('50 frames');
  });

  await test.step('the project opens again as it was saved', async () => {
    await driver.tab('Rig');
    await driver.region('Recent files').getByRole('button', { name: 'wavé 手.sinew' }).click();
    await expect(driver.layers).toHaveText(['Arm', 'puppet']);
    await driver.tab('Animate');
    await key('puppet · mesh', 40).click();
    await expectColors(driver, [BODY_RIM, 'nothing'], [ARM_DOWN, 'blue']);
  });
});
