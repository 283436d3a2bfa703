import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/host.ts';
import { boxOf, Driver } from './driver.ts';
import { expectColors, puppetBundle, WIDTH } from './puppet.ts';

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** Controls that a bar cuts off, or that lie beyond the window, where no scrolling brings them into view. */
function clippedControls(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('.bar, .title-bar, .tool-rail')].flatMap((bar) => {
      const room = bar.getBoundingClientRect();
      return [...bar.querySelectorAll('button, select, input')]
        .filter((control) => {
          const { right, bottom } = control.getBoundingClientRect();
          return right > Math.min(room.right, innerWidth) + 1 || bottom > room.bottom + 1;
        })
        .map((control) => control.ariaLabel ?? control.textContent);
    }),
  );
}

test('commands, numbers and history are within reach of the keyboard', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const { keyboard } = page;
  const width = page.getByRole('textbox', { name: 'Width', exact: true });
  await expect(driver.region('Samples').getByRole('button')).toHaveCount(5);
  await expectAccessible(page);
  await driver.load(puppetBundle(), studio.folder);

  await test.step('the palette runs a command, and leaves one that cannot run', async () => {
    await keyboard.press('ControlOrMeta+k');
    await keyboard.type('redo');
    await expect(page.getByRole('option', { name: /^Redo/ })).toBeDisabled();
    await page.getByRole('combobox', { name: 'Find a command' }).fill('panel hist');
    await expectAccessible(page);
    await keyboard.press('Enter');
    await expect(driver.region('History')).toContainText('Each edit will be listed here');
  });

  await test.step('the sheet lists the keys of the registry', async () => {
    await keyboard.press('?');
    await expect(page.getByRole('dialog')).toContainText(/Redo(Ctrl\+Shift\+Z|⌘⇧Z)/);
    await expectAccessible(page);
    await keyboard.press('Escape');
  });

  await test.step('numbers are typed, stepped and scrubbed', async () => {
    await keyboard.press('Tab');
    await driver.type('Rate', '12,6 fps');
    await expect(page.getByRole('textbox', { name: 'Rate' })).toHaveValue('13');
    await driver.type('Width', 'wide');
    await expect(page.getByRole('alert')).toContainText('Width takes a number');
    await width.press('Shift+ArrowUp');
    await expect(width).toHaveValue('170');
    const { x, y } = await boxOf(page.getByText('Width', { exact: true }));
    await driver.dragOnScreen([x + 4, y + 8], [x + 64, y + 8]);
    await expect(width).toHaveValue('190');
  });

  await test.step('the history goes back and forth, one step for each gesture', async () => {
    const steps = page.getByRole('listbox', { name: 'Steps' }).getByRole('option');
    await expect(steps).toHaveCount(4);
    await steps.first().click();
    await expect(width).toHaveValue('160');
    await expect(driver.unsavedMark).toBeHidden();
    await keyboard.press('ArrowDown');
    await keyboard.press('ControlOrMeta+y');
    await expect(width).toHaveValue('170');
    await keyboard.press('End');
    await expect(width).toHaveValue('190');
    await keyboard.press('Home');
  });

  await test.step('the playhead steps by frames and by keys', async () => {
    await page.getByRole('application', { name: 'Canvas' }).focus();
    for (const [key, frame] of [
      ['.', 1],
      ['ControlOrMeta+.', 10],
      [',', 9],
      ['ControlOrMeta+,', 0],
    ] as const) {
      await keyboard.press(key);
      await expect(driver.playhead).toHaveAttribute('aria-valuenow', String(frame));
    }
  });

  await test.step('F6 goes from panel to panel, and Tab then from control to control', async () => {
    await keyboard.press('Shift+F6');
    await keyboard.press('Tab');
    await keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('combobox', { name: 'Find a command' })).toBeFocused();
    await keyboard.press('Escape');
    await expect(driver.button('Rotate')).toBeFocused();
    await keyboard.press('Enter');
    await expect(page.getByRole('toolbar', { name: 'Tools' }).getByRole('button').nth(1)).toHaveAttribute(
      'aria-pressed',
      'true',
    );
  });

  await test.step('every tab fits 1280×720, and has no serious fault of accessibility', async () => {
    for (const tab of ['Animate', 'Rig', 'Inspect']) {
      await driver.tab(tab);
      await expect(driver.picture).toBeVisible();
      expect.soft(await clippedControls(page)).toEqual([]);
      await expectAccessible(page);
    }
  });

  await test.step('the export dialog plays what it decoded, and gives the size of the file', async () => {
    await keyboard.press('ControlOrMeta+e');
    await page.getByLabel('Format').selectOption({ label: 'Mesh package (.meshpack)' });
    const preview = new Driver(page, WIDTH, 'Decoded preview');
    await page.getByLabel('Frame of the preview').fill('10');
    await expectColors(preview, [[50, 60], 'red'], [[84, 106], 'blue'], [[128, 60], 'nothing']);
    await expectAccessible(page);
    const size = Number((await page.getByRole('status', { name: 'Size', exact: true }).innerText()).replace(/\D/g, ''));
    await driver.button('Export…').click();
    await driver.chooseFile('out');
    await expect(page.getByText(/^Exported out/)).toBeVisible();
    expect(await readFile(join(studio.folder, 'out.meshpack'))).toHaveLength(size);
  });
});
