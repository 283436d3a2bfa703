import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '../support/host.ts';
import { boxOf, Driver } from './driver.ts';
import { expectColors, WIDTH, writePuppet } from './puppet.ts';

test('one click opens the sample, playing', async ({ page }) => {
  const driver = new Driver(page, 1);
  await driver.region('Samples').getByRole('button').first().click();
  await expect(driver.button('Pause')).toBeVisible();
  await expect(driver.playhead).not.toHaveAttribute('aria-valuenow', '0');

  const showFrame = async (frame: number) => {
    await driver.seek(frame);
    await driver.settle();
    return page.screenshot({ clip: await boxOf(driver.picture), style: '.overlays { display: none }' });
  };
  expect((await showFrame(0)).equals(await showFrame(10))).toBe(false);
  await expect(driver.unsavedMark).toBeHidden();
});

test('bad files and streams leave a dropped picture as it was', async ({ page, studio: { folder } }) => {
  const driver = new Driver(page, WIDTH);
  await driver.drop(await writePuppet(folder, 'mask.png'), await writePuppet(folder, 'on paper.png'));
  await driver.settle();
  await expectColors(driver, [[50, 60], 'red'], [[120, 20], 'nothing']);
  await driver.type('Name', '<b>Kept</b>');
  await page.keyboard.press('ControlOrMeta+e');
  await driver.button('Export…').click();
  await driver.chooseFile('whole');
  await expect.poll(() => readdir(folder)).toContain('whole.sts');

  await test.step('a file that is not a picture', async () => {
    await writeFile(join(folder, 'notes.png'), 'Dear diary');
    await driver.drop(join(folder, 'notes.png'));
    await expect(page.getByRole('alert')).toContainText(/notes\.png: .*not a picture/);
    await page.getByRole('alert').getByRole('button', { name: 'Dismiss' }).click();
  });

  await test.step('a stream cut short', async () => {
    await writeFile(join(folder, 'cut.sts'), (await readFile(join(folder, 'whole.sts'))).subarray(0, -20));
    await driver.open('cut.sts');
    await expect(page.getByRole('alert')).toContainText(/cut\.sts: .*cut short/);
    await expect(page.getByRole('treeitem', { name: /^headerBlock/ })).toBeVisible();
    await driver
      .region('Problems')
      .getByRole('button', { name: /cut short/ })
      .click();
    await expect(page.getByRole('treeitem', { selected: true })).toBeVisible();
  });

  await test.step('another project, which has to ask first', async () => {
    await driver.open('whole.sts');
    await driver.button('Open as project').click();
    await page.getByRole('dialog', { name: 'Unsaved changes' }).getByRole('button', { name: 'Cancel' }).click();
  });

  await driver.tab('Rig');
  await expect(driver.layers).toHaveText(['<b>Kept</b>']);
  await expectColors(driver, [[50, 60], 'red']);
  await driver.button('Undo rename layer').click();
  await expect(driver.unsavedMark).toBeHidden();

  await driver.tab('Inspect');
  await driver.button('Open as project').click();
  await expect(page).toHaveTitle('whole — Sinew');
  await expectColors(driver, [[50, 60], 'red'], [[120, 60], 'blue']);
});
