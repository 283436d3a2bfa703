import { FIGURE_SIZE, figureBundle } from '../support/figure.ts';
import { expect, test } from '../support/host.ts';
import { type At, Driver } from './driver.ts';
import { expectColors } from './puppet.ts';

function helpers(driver: Driver) {
  const { page } = driver;
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  return {
    field,
    polybones: page.getByRole('list', { name: 'Skeleton' }).getByRole('listitem'),
    async holding(key: string, act: () => Promise<void>) {
      await page.keyboard.down(key);
      await act();
      await page.keyboard.up(key);
    },
    async trace(...points: At[]) {
      for (const [index, point] of points.entries()) {
        await page.mouse.move(...(await driver.onScreen(point)));
        if (index === 0) await page.mouse.down();
      }
      await page.mouse.up();
    },
    /** Selects the joint or node at a place, and checks that it lies just there. */
    async expectHandleAt([x, y]: At) {
      await driver.click([x, y]);
      await expect(field('X')).toHaveValue(String(x));
      await expect(field('Y')).toHaveValue(String(y));
    },
  };
}

test('a skeleton is suggested, drawn, mirrored and adjusted', async ({ page, studio }) => {
  const driver = new Driver(page, FIGURE_SIZE);
  const { field, polybones, holding, trace, expectHandleAt } = helpers(driver);
  const { keyboard } = page;
  const undo = () => keyboard.press('ControlOrMeta+z');
  await driver.load(figureBundle(), studio.folder);

  await test.step('one click rigs the figure, and Flex tries it without a key', async () => {
    await driver.button('Suggest').click();
    await expect(polybones).toHaveCount(6);
    await driver.button('Humanoid').click();
    await expect(polybones).toContainText(['Spine', 'Head', 'Left arm', 'Left leg', 'Right arm', 'Right leg']);
    await keyboard.press('w');
    await driver.drag([46, 56], [60, 20]);
    await expectColors(driver, [[20, 56], 'nothing'], [[60, 16], 'blue'], [[140, 56], 'blue']);
    await keyboard.press('Escape');
    await expectColors(driver, [[20, 56], 'blue']);
    await undo();
    await undo();
    await expect(polybones).toHaveCount(0);
  });

  await test.step('a chain that starts on the body is bonded to it, and is mirrored', async () => {
    await keyboard.press('b');
    await driver.click([80, 90], [80, 44]);
    await keyboard.press('Enter');
    await driver.click([64, 56], [40, 56], [30, 30]);
    await keyboard.press('Backspace');
    await driver.click([14, 56]);
    await keyboard.press('Enter');
    await expect(page.getByLabel('Bonded to').locator(':checked')).toHaveText('Polybone 1');
    await driver.type('Name', 'Left arm');
    await keyboard.press('Shift+X');
    await expect(polybones).toContainText(['Polybone 1', 'Left arm2 bones', 'Right arm2 bones']);
  });

  await test.step('the knob sets a range, and Ctrl+click takes a layer away', async () => {
    await keyboard.press('q');
    const [x, y] = await driver.onScreen([108, 56]);
    await driver.dragOnScreen([x, y - 30], await driver.onScreen([108, 36]));
    await expect(field('Influence')).toHaveValue('20');
    await holding('ControlOrMeta', () => driver.click([69, 130]));
    await expect(page.getByRole('checkbox', { name: 'Figure' })).not.toBeChecked();
  });

  await test.step('symmetry moves the twin, and snapping finds the middle of a limb', async () => {
    await keyboard.press('x');
    await driver.drag([40, 56], [36, 70]);
    await expectHandleAt([124, 70]);
    await keyboard.press('x');
    await holding('ControlOrMeta', () => driver.drag([124, 70], [89, 130]));
    await expect.poll(async () => Math.abs(Number(await field('X').inputValue()) - 91)).toBeLessThanOrEqual(1);
    await undo();
  });

  await test.step('a box and a lasso select joints, which move together', async () => {
    await driver.drag([5, 40], [45, 80]);
    await expect(driver.region('Rigging')).toContainText('2 joints selected');
    await keyboard.press('Shift+L');
    await holding('Shift', () => trace([135, 40], [158, 50], [150, 70], [135, 60]));
    await expect(driver.region('Rigging')).toContainText('3 joints selected');
    await driver.drag([14, 56], [14, 46]);
    await expectHandleAt([146, 46]);
    await undo();
    await expectHandleAt([146, 56]);
    await keyboard.press('ControlOrMeta+y');
    await expectHandleAt([146, 46]);
  });

  await test.step('a bone is curved and split', async () => {
    await holding('Alt', () => driver.drag([80, 67], [86, 67]));
    await expect(field('Curve')).toHaveValue('6');
    await driver.button('Split').click();
    await expect(polybones.first()).toContainText('2 bones');
  });
});

test('nodes are selected softly, and their weights are painted', async ({ page, studio }) => {
  const driver = new Driver(page, FIGURE_SIZE);
  const { field, trace } = helpers(driver);
  const { keyboard } = page;
  await driver.load(figureBundle(), studio.folder);
  await keyboard.press('Shift+H');

  await test.step('automatic weights leave the other leg alone', async () => {
    await keyboard.press('i');
    await driver.button('Make a mesh to paint on').click();
    await expect(field('Strength')).toBeVisible();
    await keyboard.press('w');
    await driver.drag([69, 110], [30, 136]);
    await expectColors(driver, [[69, 145], 'nothing'], [[86, 145], 'blue']);
    await keyboard.press('Escape');
  });

  await test.step('the brush gives the other leg to the same bone, until all is automatic again', async () => {
    await keyboard.press('i');
    await driver.click([69, 110]);
    await expect(driver.button('Left leg · 1')).toHaveAttribute('aria-pressed', 'true');
    await driver.type('Strength', '100');
    await driver.type('Size', '120');
    await trace([91, 130], [91, 156]);
    await keyboard.press('w');
    await driver.drag([69, 110], [30, 136]);
    await expectColors(driver, [[91, 145], 'nothing']);
    await keyboard.press('i');
    await driver.button('All automatic').click();
    await expectColors(driver, [[91, 145], 'blue']);
  });

  await test.step('a box of nodes gets an exact weight', async () => {
    await keyboard.press('m');
    await driver.drag([120, 30], [158, 80]);
    await keyboard.press('i');
    await expect(field('Weight')).toHaveValue('0');
    await driver.type('Weight', '40');
    await expect(driver.button('Left leg · 1 40%')).toBeVisible();
    await driver.button('All automatic').click();
  });

  await test.step('in Animate, a soft selection takes the neighbours along', async () => {
    await keyboard.press('m');
    await driver.click([140, 56]);
    const node = [Number(await field('X').inputValue()), Number(await field('Y').inputValue())] as At;
    await driver.tab('Animate');
    await keyboard.press('d');
    await driver.button('Soft').click();
    await driver.drag(node, [node[0], node[1] + 30]);
    await expectColors(driver, [[128, 56], 'nothing'], [[128, 81], 'blue'], [[20, 56], 'blue']);
  });
});
