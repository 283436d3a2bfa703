import { readdir } from 'node:fs/promises';
import { expect, test } from '../support/host.ts';
import { type At, boxOf, Driver } from './driver.ts';
import { expectColors, WIDTH, writePuppet } from './puppet.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('a mesh is designed, moved, packed and opened again', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const { keyboard } = page;
  const mesh = driver.region('Mesh');
  const nodeCount = async () => Number(/Nodes\s*(\d+)/.exec(await mesh.innerText())?.[1]);
  await driver.drop(await writePuppet(studio.folder));

  await test.step('one click fits a mesh; the slider previews, and is one undo step', async () => {
    await driver.button('Fit mesh').click();
    await expect.poll(nodeCount).toBeGreaterThan(20);
    const fitted = await nodeCount();
    const { x, y, width, height } = await boxOf(page.getByRole('slider', { name: 'Density' }));
    const along = (share: number): At => [x + share * width, y + height / 2];
    await driver.dragOnScreen(along(0.5), along(0.05), async () => {
      await expect.poll(nodeCount).toBeLessThan(fitted / 2);
    });
    await expect(mesh.getByRole('slider')).toHaveAttribute('aria-busy', 'false');
    expect(await nodeCount()).toBeLessThan(fitted / 2);
    await keyboard.press('ControlOrMeta+z');
    await expect.poll(nodeCount).toBe(fitted);
    await driver.button('Grid').click();
    await expect(page.getByLabel('Diagonals')).toBeVisible();
  });

  await test.step('an outline that would cross itself is refused, and a concave one is filled', async () => {
    await keyboard.press('o');
    await driver.click([14, 24], [86, 24], [86, 48], [50, 10]);
    await expect(page.getByRole('alert')).toContainText('would cross itself');
    await driver.click([144, 48], [144, 72], [86, 72], [86, 96], [14, 96], [14, 24]);
    await expect(page.getByLabel('Diagonals')).toBeHidden();
    // A node is refused outside the outline, in a bay that the convex hull would cover, and taken inside it.
    const outlined = await nodeCount();
    await driver.click([100, 38], [50, 60]);
    await expect.poll(nodeCount).toBe(outlined + 1);
  });

  await test.step('node keys travel in a package, which opens as a project', async () => {
    await driver.tab('Animate');
    await driver.seek(10);
    await driver.drag([144, 72], [144, 112]);
    for (const [name, format, field, choice] of [
      ['bent.meshpack', 'Mesh package (.meshpack)', 'Texture', 'PNG pictures, lossless'],
      ['bent.mesh2', '2D mesh (.mesh2)', 'Method', 'I · along the nodes'],
    ]) {
      await keyboard.press('ControlOrMeta+e');
      await page.getByLabel('Format').selectOption({ label: format });
      await page.getByLabel(field, { exact: true }).selectOption({ label: choice });
      await driver.button('Export…').click();
      await driver.chooseFile(name);
      await expect.poll(() => readdir(studio.folder)).toContain(name);
    }

    await driver.open('bent.mesh2');
    await expect(driver.region('Stream')).toContainText('2D mesh');
    // A bare mesh's frame reaches as far as its nodes do, and by the wrong method they go astray.
    await expect(driver.region('Stream')).not.toContainText('144 × 112');
    await page.getByLabel('Method').selectOption({ label: 'I · along the nodes' });
    await expect(driver.region('Stream')).toContainText('144 × 112');

    await driver.open('bent.meshpack');
    await expect(driver.region('Stream')).toContainText('Mesh package');
    await expect(page.getByRole('treeitem', { name: /^mdat/ })).toBeVisible();
    await driver.button('Open as project').click();
    await driver.button('Don’t save').click();
    await driver.tab('Animate');
    await expectColors(driver, [[45, 70], 'red'], [[138, 80], 'nothing']);
    await driver.seek(10);
    await expectColors(driver, [[45, 70], 'red'], [[138, 80], 'blue']);
  });
});
