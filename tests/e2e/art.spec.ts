import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '../support/host.ts';
import { block, psdOf } from '../support/layeredFiles.ts';
import { type At, boxOf, Driver } from './driver.ts';
import { expectColors, WIDTH, writePuppet } from './puppet.ts';

const [red, blue] = [
  [220, 50, 40],
  [40, 90, 220],
];
const BLUE = '#285adc';

async function trace(driver: Driver, first: At, ...rest: At[]) {
  await driver.drag(first, rest[0], async () => {
    for (const point of rest.slice(1)) await driver.page.mouse.move(...(await driver.onScreen(point)));
  });
}

test('layered art is opened, arranged and imported again', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const write = (bodyColor: number[]) => {
    const limbs = { name: 'Limbs', children: [block('Arm', [60, 52, 80, 16], blue)] };
    return writeFile(
      join(studio.folder, 'art.psd'),
      psdOf(WIDTH, 128, [block('Body', [20, 30, 60, 60], bodyColor), limbs, { name: 'Notes' }]),
    );
  };
  await write(red);
  await driver.open('art.psd');

  await test.step('primitives arrive without an undo step, and skipped layers are listed', async () => {
    await expect(page.getByRole('alert')).toContainText('1 layer skipped as empty: "Notes"');
    await expect(driver.layers).toHaveText(['Limbs', 'Arm', 'Body']);
    expect(await driver.exportedSize()).toBeGreaterThan(0);
    await expect(driver.button('Undo')).toBeDisabled();
    await expect(driver.unsavedMark).toBeHidden();
  });

  await test.step('a locked layer lets the pointer through', async () => {
    await driver.button('Lock Limbs').click();
    await driver.click([70, 60]);
    await expect(driver.button('Body')).toHaveAttribute('aria-pressed', 'true');
  });

  await test.step('a row is dragged into a group, which closes and hides as one', async () => {
    const { x, y, height } = await boxOf(driver.button('Body'));
    await driver.dragOnScreen([x + 60, y + height / 2], [x + 60, y - height / 2]);
    await expect(driver.layers).toHaveText(['Limbs', 'Body', 'Arm']);
    await driver.button('Limbs').click();
    await expect(driver.layers).toHaveText(['Limbs']);
    await driver.button('Hide Limbs').click();
    await expectColors(driver, [[70, 60], 'nothing']);
    await page.keyboard.press('ControlOrMeta+z');
  });

  await test.step('re-import follows the file and keeps the arrangement', async () => {
    await page.keyboard.press('Shift+I');
    await expect(page.getByText('art.psd has not changed.')).toBeVisible();
    await expect(driver.button('Undo reorder layers')).toBeVisible();
    await write([245, 240, 225]);
    await page.keyboard.press('Shift+I');
    await expectColors(driver, [[70, 60], 'paper'], [[120, 60], 'blue']);
    await expect(driver.button('Undo re-import art')).toBeVisible();
  });

  await test.step('depth puts a layer behind, whatever its order', async () => {
    await driver.click([30, 80]);
    await driver.type('Depth', '0,1');
    await expectColors(driver, [[70, 60], 'blue'], [[30, 80], 'paper']);
  });

  await test.step('a tooltip gives the command and its key', async () => {
    const { x, y } = await boxOf(driver.button('Bone'));
    await page.mouse.move(x + 10, y + 10, { steps: 2 });
    await expect(page.getByRole('tooltip')).toHaveText(/^Bone.*B$/);
  });
});

test('a drawing is lifted off its paper, cut up and retouched', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const undo = (what: string) => driver.button(`Undo ${what}`).click();
  await driver.drop(await writePuppet(studio.folder, 'on paper.png'));

  await test.step('the background goes in one step, and only then is a skeleton offered', async () => {
    await expect(driver.region('Rigging').getByRole('button')).toHaveText(['Remove background']);
    await driver.button('Remove background').click();
    await expect(driver.region('Rigging').getByRole('button')).toHaveText(['Suggest', 'Humanoid']);
    await expectColors(driver, [[120, 20], 'nothing'], [[50, 60], 'red'], [[120, 60], 'blue']);
  });

  await test.step('a lasso leaves no hole', async () => {
    await driver.button('Cut').click();
    await driver.button('Cut with a lasso').click();
    await trace(driver, [35, 45], [60, 45], [60, 70], [35, 70]);
    await driver.button('Hide Part 1').click();
    await expectColors(driver, [[48, 58], 'red']);
  });

  await test.step('the brush takes the arm and not the body', async () => {
    await page.keyboard.press('Shift+C');
    await driver.type('Size', '150');
    await driver.drag([135, 60], [78, 60]);
    await page.keyboard.press('Enter');
    await driver.button('Hide Part 2').click();
    await expectColors(driver, [[120, 60], 'nothing'], [[95, 60], 'nothing'], [[76, 60], 'red']);
  });

  await test.step('the quality slider shows bytes while held, and is one step', async () => {
    const slider = page.getByRole('slider', { name: 'Quality' });
    const size = page.getByLabel('Size at this quality');
    const before = await driver.exportedSize();
    const { x, y, width, height } = await boxOf(slider);
    let promised = '';
    await driver.dragOnScreen([x + width / 2, y + height / 2], [x + width + 20, y + height / 2], async () => {
      await expect(slider).toHaveValue('4');
      await expect(size).toContainText('bytes');
      promised = await size.innerText();
    });
    await expect(driver.button('Undo change quality')).toBeVisible();
    await expect(page.getByLabel('Exported size')).toHaveText(promised);
    await undo('change quality');
    expect(await driver.exportedSize()).toBe(before);
  });

  await test.step('a line, a patch and area points are drawn', async () => {
    await driver.button('Draw').click();
    await page.getByLabel('Kind').selectOption('Ridge');
    await page.getByLabel('Ink').fill(BLUE);
    await page.getByLabel('Nib').selectOption('4 px');
    await driver.drag([28, 40], [70, 40]);
    await page.getByLabel('Kind').selectOption('Patch');
    await driver.click([30, 80]);
    await expectColors(driver, [[50, 40], 'blue'], [[30, 80], 'blue']);
    await page.getByLabel('Kind').selectOption('Area points');
    await driver.drag([50, 60], [60, 70]);
    await expect(driver.region('Primitives')).toContainText('area point');
    await undo('draw area points');
  });

  await test.step('they are moved, bent, recoloured and deleted', async () => {
    await driver.button('Retouch').click();
    await driver.drag([30, 80], [40, 80]);
    await page.getByLabel('Colour', { exact: true }).fill('#f5f0e1');
    await driver.click([38, 40]);
    await driver.drag([49, 40], [49, 50]);
    await driver.button('Decoded').click();
    await expectColors(driver, [[49, 50], 'blue'], [[49, 38], 'red'], [[40, 80], 'paper'], [[30, 80], 'red']);
    await driver.click([130, 110]);
    await page.keyboard.down('Shift');
    await driver.drag([33, 73], [47, 87]);
    await page.keyboard.up('Shift');
    await page.keyboard.press('Delete');
    await expectColors(driver, [[49, 50], 'blue'], [[40, 80], 'red']);
  });
});
