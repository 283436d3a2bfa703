import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { expect, test } from '../support/host.ts';
import { HOSTILE_NAME, SPECIMEN_SIZE, specimenMesh, specimenProject, specimenSts } from '../support/specimens.ts';
import { boxOf, Driver } from './driver.ts';

test.use({ viewport: { width: 1280, height: 720 } });

async function inspect(driver: Driver, folder: string, name: string, bytes: Uint8Array) {
  await writeFile(join(folder, name), bytes);
  await driver.drop(join(folder, name));
  await expect(driver.page.getByRole('heading', { name })).toBeVisible();
}

const selectedField = (page: Page) => page.getByRole('treeitem', { selected: true });

/** The bits of a row are set in 35 columns: four bytes, with a space between each two. */
async function bitLane(page: Page, byte: number) {
  const { x, y, width, height } = await boxOf(page.locator(`[data-byte="${byte}"] .lane-of-bits`));
  return { x, y: y + height / 2, column: width / 35 };
}

test('tree, bytes and picture follow each other through a stream', async ({ page, studio: { folder } }) => {
  const driver = new Driver(page, SPECIMEN_SIZE.width);
  const [field, primitive] = [driver.region('Field'), driver.region('Primitive')];
  const colorAt = async (x: number, y: number) => (await driver.colorsAt([[x, y]], { handles: true }))[0];
  await inspect(driver, folder, 'card.sts', specimenSts());
  await driver.button('Pause').click();

  await test.step('a bit selects its field, and a field its bits', async () => {
    const { x, y, column } = await bitLane(page, 0);
    await page.mouse.click(x + 9.5 * column, y);
    await expect(selectedField(page)).toContainText('version');
    await driver.type('Search fields', 'bHasTitle');
    await expect(field).toContainText(/corrected.*1 · yes.*4\.3 of ISO.*bit 89 /);
    const mark = await boxOf(page.locator('.lane-of-bits .selected'));
    expect([Math.round((mark.x - x) / column), Math.round(mark.width / column)]).toEqual([28, 1]);
    await driver.type('Go to offset', '0xC');
    await expect(selectedField(page)).toContainText(HOSTILE_NAME.replace('\x1b', '\\x1b'));
  });

  await test.step('a line leads to its geometry and its colours', async () => {
    await driver.click([48, 28]);
    await expect(primitive).toContainText(/Edge \d.*2 segments.*point 1/);
    await expect(primitive.getByRole('img', { name: 'Colour cross-section' })).toBeVisible();
    await primitive.getByRole('button', { name: /^tsLsVec/ }).click();
    await expect(selectedField(page)).toContainText('vX');
    await expect(field).toContainText(/Cost[\d.]+ bits · chance/);
    await primitive.getByRole('button', { name: /^tsAcAbsY/ }).click();
    await expect(selectedField(page)).toContainText('colorFarRgt.y');
    await expect(page.locator('.lane-of-bits .marked').first()).toBeInViewport();
  });

  await test.step('a field leads to its primitive and its frame', async () => {
    await driver.type('Search fields', 'r1');
    await expect(primitive).toContainText('Patch 0');
    await driver.type('Search fields', 'angle');
    await driver.button('Previous match').click();
    await expect(primitive).toContainText('Bone 0');
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '6');
  });

  await test.step('the table sorts, and the shares lead to their fields', async () => {
    await driver.button('Primitives').click();
    await driver.button('Sort by length').click();
    const rows = page.getByRole('listbox').getByRole('option');
    await expect(rows.first()).toContainText(/Edge.*64\.0/);
    await rows.nth(1).click();
    await expect(primitive).toContainText('Ridge');
    await driver.button('Bits').click();
    await driver.button('Sub-stream').click();
    await driver.button(/^tsPaShape/).click();
    await expect(field.getByRole('heading')).toHaveText('tsPaShape');
  });

  await test.step('stages and the heat map replace the picture', async () => {
    await driver.button('Overlays').click();
    await driver.button('Weights').click();
    await expect.poll(() => colorAt(72, 48)).toEqual([251, 113, 133]);
    await driver.button('Heat map').click();
    await expect(page.getByText(/bits a pixel/)).toBeVisible();
  });

  await test.step('another stream is compared', async () => {
    const other = specimenProject();
    Object.assign(other.scenes[0].actors[0].layers[0].texture ?? {}, { patches: [] });
    await writeFile(join(folder, 'other.sts'), encodeSts(other).bytes);
    await driver.button('Compare').click();
    await driver.button('A file…').click();
    await driver.chooseFile('other.sts');
    await expect(page.getByLabel('PSNR')).toHaveText(/^2\d\.\d\d dB$/);
    await expect.poll(async () => (await colorAt(72, 48))[0]).toBeGreaterThan(150);
    await driver.drag([48, 5], [90, 5]);
    await expect.poll(async () => (await colorAt(72, 48))[0]).toBeLessThan(50);
    await driver.button('Difference').click();
    await expect.poll(() => colorAt(72, 48)).toEqual([255, 255, 255]);
    await driver.button('Measure').click();
    await expect(driver.region('All frames')).toContainText(await page.getByLabel('SSIM').innerText());
  });

  await test.step('the primitives are saved', async () => {
    await driver.button('Details').click();
    await driver.button('SVG…').click();
    await driver.chooseFile('drawing');
    await expect(page.getByText('Saved drawing.svg')).toBeVisible();
    const parse = (text: string) =>
      new DOMParser().parseFromString(text, 'image/svg+xml').querySelector('g title')?.textContent;
    expect(await page.evaluate(parse, await readFile(join(folder, 'drawing.svg'), 'utf8'))).toBe('=1+1,"<b>&\\x1b[31m');
  });

  await test.step('a mesh shows its vectors and its traversal, frame by frame', async () => {
    await inspect(driver, folder, 'grid.mesh2', specimenMesh(3, 3, 4));
    driver.frameWidth = 42;
    await driver.button('Syntax').click();
    const bars = await boxOf(page.getByRole('img', { name: 'Bits in each frame' }));
    await page.mouse.click(bars.x + (1.5 / 4) * bars.width, bars.y + 10);
    await expect(selectedField(page)).toContainText('MeshObjectPlane 1');
    await driver.click([21, 20]);
    await expect(primitive).toContainText(/Node 4.*Followsnode 0 and node 1.*Vector1, 0Predictor1, 0Residual0, 0/);
    await driver.button('Overlays').click();
    await page.getByRole('checkbox', { name: /^Traversal/ }).check();
    await driver.button('Previous step').click();
    await expect(driver.region('Traversal')).toContainText('Step 2 of 9: node 1, predicted by node 0.');
    await driver.button('Details').click();
  });

  await test.step('a stream too long for one scroll bar is there to its end, and its damage too', async () => {
    await inspect(driver, folder, 'long.mesh2', specimenMesh(10, 10, 1000).subarray(0, -2));
    await driver.button('Pause').click();
    await driver.button('Unfold all').click();
    const tree = page.getByRole('tree');
    await tree.hover();
    await page.mouse.wheel(0, 1e8);
    await expect(tree.getByRole('treeitem', { name: /^unread/ })).toBeInViewport();
    await tree.press('Home');
    await expect(selectedField(page)).toContainText('mesh_object_start_code');
    await driver.region('Problems').getByRole('button').click();
    await expect(selectedField(page)).toContainText('unread');
    await expect(selectedField(page)).toBeInViewport();
  });
});
