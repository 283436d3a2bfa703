import { expect, test } from '../support/host.ts';
import { boxOf, Driver } from './driver.ts';
import { expectColors, WIDTH, writePuppet } from './puppet.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('layers are reordered, faded, deleted and vectorized again', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  await driver.drop(await writePuppet(studio.folder));
  await driver.settle();

  await test.step('an edit made during a cut outlives it', async () => {
    await page.keyboard.press('c');
    await driver.click([84, 40], [150, 40], [150, 80], [84, 80]);
    await driver.drag([5, 5], [84, 90]);
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Enter');
    await driver.type('Name', 'Body');
    await expect(driver.layers).toHaveText(['Part 1', 'Body']);
  });

  await test.step('a row is dragged, and a key sends it back', async () => {
    const { x, y, height } = await boxOf(driver.button('Part 1'));
    await driver.dragOnScreen([x + 60, y + height / 2], [x + 60, y + height * 1.5]);
    await expect(driver.layers).toHaveText(['Body', 'Part 1']);
    await page.keyboard.press('ControlOrMeta+]');
    await expect(driver.layers).toHaveText(['Part 1', 'Body']);
    await page.keyboard.press('ControlOrMeta+[');
    await expect(driver.layers).toHaveText(['Body', 'Part 1']);
    await page.keyboard.press('ControlOrMeta+]');
  });

  await test.step('scrubbing a number is one undo step', async () => {
    const { x, y } = await boxOf(page.getByText('Opacity', { exact: true }));
    await driver.dragOnScreen([x + 10, y + 8], [x - 300, y + 8]);
    await expectColors(driver, [[120, 60], 'nothing'], [[50, 60], 'red']);
    await driver.button('Undo change opacity').click();
    await expect(page.getByLabel('Opacity', { exact: true })).toHaveValue('100');
  });

  await test.step('Select finds the layer under the pointer', async () => {
    await page.keyboard.press('q');
    await driver.click([50, 60]);
    await page.keyboard.press('Delete');
    await expect(driver.layers).toHaveText(['Part 1']);
    await expectColors(driver, [[120, 60], 'blue'], [[50, 60], 'nothing']);
  });

  await test.step('another quality is one step, and draws the same', async () => {
    await page.getByLabel('Quality', { exact: true }).press('End');
    await expect(driver.button('Undo change quality')).toBeVisible();
    await expect(page.getByLabel('Quality', { exact: true })).toHaveValue('4');
    await driver.button('Decoded').click();
    await driver.settle();
    await expectColors(driver, [[120, 60], 'blue'], [[50, 60], 'nothing']);
  });
});
