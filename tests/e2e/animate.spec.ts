import { expect, test } from '../support/host.ts';
import { type At, boxOf, Driver } from './driver.ts';
import { expectColors, puppetBundle, WIDTH, writePuppet } from './puppet.ts';

const HAND: At = [140, 60];
const ARM_OUT: At = [130, 60];
const ARM_DOWN: At = [84, 106];
const BODY: At = [50, 40];

async function animate(page: Driver['page'], folder: string) {
  const driver = new Driver(page, WIDTH);
  await driver.load(puppetBundle(), folder);
  await driver.tab('Animate');
  const middleOf = async (locator: Parameters<typeof boxOf>[0]): Promise<At> => {
    const { x, y, width, height } = await boxOf(locator);
    return [x + width / 2, y + height / 2];
  };
  return {
    driver,
    middleOf,
    field: (name: string) => page.getByRole('textbox', { name, exact: true }),
    async undo(steps = 1) {
      for (let step = 0; step < steps; step++) await page.keyboard.press('ControlOrMeta+z');
    },
    /** Waits until a row of the timeline has keys at just these frames. */
    async expectKeys(row: string, frames: number[]) {
      const labels = () =>
        page.locator(`[aria-label^="${row}, key at frame"]`).evaluateAll((keys) => keys.map((key) => key.ariaLabel));
      await expect.poll(labels).toEqual(frames.map((frame) => `${row}, key at frame ${frame}`));
    },
  };
}

test('limbs are posed, and keys are edited in time', async ({ page, studio }) => {
  const { driver, middleOf, field, undo, expectKeys } = await animate(page, studio.folder);
  const { keyboard, mouse } = page;
  const key = (row: string, frame: number) => driver.button(`${row}, key at frame ${frame}`);

  await test.step('a limb follows its tip, and bends the other way on request', async () => {
    await driver.drag(HAND, [110, 100]);
    await expectKeys('Limb · 1', [0]);
    await expectColors(driver, [[107, 95], 'blue'], [ARM_OUT, 'nothing']);
    const bend = await field('Rotation').inputValue();
    await keyboard.press('x');
    await expect(field('Rotation')).toHaveValue(`-${bend}`);
    await undo(2);
  });

  await test.step('a key on the motion path is dragged in its own frame', async () => {
    await driver.drag([84, 116], [110, 100]);
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '10');
    await expectKeys('Limb · 1', [0, 10]);
    await undo();
  });

  await test.step('onion skins show where the arm has been', async () => {
    await keyboard.press('Shift+O');
    const redness = async () =>
      (await driver.colorsAt([[102, 95]], { handles: true })).map(([red, green]) => red - green)[0];
    await expect.poll(redness).toBeGreaterThan(20);
    await keyboard.press('Shift+O');
  });

  await test.step('a spring makes the arm lag', async () => {
    await driver.button('Spring').click();
    await driver.type('Stiffness', '0,3');
    await expectColors(driver, [ARM_DOWN, 'nothing']);
    await undo(2);
  });

  await test.step('a loop is closed', async () => {
    await driver.button('Close loop').click();
    await expectKeys('Limb · 2', [0, 10, 19]);
    await undo();
  });

  await test.step('a pinned hand stays put, against its keys and against the body', async () => {
    await driver.seek(0);
    await keyboard.press('p');
    await driver.click(HAND);
    await driver.seek(10);
    await driver.drag(BODY, [60, 40], () => expectColors(driver, [[136, 61], 'blue'], [[146, 60], 'nothing']));
    await expect(field('X')).toHaveValue('10');
    await undo(2);
  });

  await test.step('without auto-key, a drag moves all frames', async () => {
    await keyboard.press('q');
    await driver.button('Auto-key').click();
    await driver.drag(BODY, [50, 30]);
    await expectKeys('Puppet', [0]);
    await expect(field('Y')).toHaveValue('-10');
    await keyboard.press('u');
    await undo();
  });

  await test.step('keys are boxed, moved, scaled, copied and pasted', async () => {
    const [, y] = await middleOf(key('Limb · 2', 0));
    const at = async (frame: number, down = 0): Promise<At> => [(await driver.onRuler(frame))[0], y + down];
    await driver.dragOnScreen(await at(12, 30), [(await at(0))[0] - 12, y - 4]);
    await driver.dragOnScreen(await at(10), await at(12));
    await expectKeys('Limb · 2', [2, 12]);
    const [gripX] = await middleOf(page.getByTitle('Scale the keys from their end'));
    await driver.dragOnScreen([gripX, y], [gripX + (await at(6))[0] - (await at(12))[0], y]);
    await expectKeys('Limb · 2', [2, 6]);
    await keyboard.press('ControlOrMeta+c');
    await driver.seek(13);
    await keyboard.press('ControlOrMeta+v');
    await expectKeys('Limb · 2', [2, 6, 13, 17]);
  });

  await test.step('a pose is held', async () => {
    await key('Limb · 2', 6).click();
    await driver.seek(10);
    await keyboard.press('Shift+K');
    await expectKeys('Limb · 2', [2, 6, 10, 13, 17]);
    await expect(field('Rotation')).toHaveValue('90');
  });

  await test.step('a curve is shaped by a preset, its handles and its keys', async () => {
    await key('Limb · 2', 2).click();
    await driver.seek(4);
    const rotation = async () => Number(await field('Rotation').inputValue());
    await driver.button('Ease in').click();
    await expect.poll(rotation).toBeLessThan(30);
    const leaving = await middleOf(driver.button(/^Leaving handle/));
    await driver.dragOnScreen(leaving, [leaving[0], leaving[1] - 45]);
    await expect.poll(rotation).toBeGreaterThan(50);

    await driver.button('Curves').click();
    const handle = await middleOf(page.getByTitle('Handle out of frame 2'));
    await driver.dragOnScreen(handle, [handle[0], handle[1] + 80]);
    await expect.poll(rotation).toBeLessThan(40);
    const [, top] = await middleOf(key('Rotation', 6));
    await driver.dragOnScreen(await middleOf(key('Rotation', 2)), [(await driver.onRuler(4))[0], top]);
    await expectKeys('Rotation', [4, 6, 10, 13, 17]);
    expect(await rotation()).toBeCloseTo(90, -1);
    await driver.button('Keys').click();
  });

  await test.step('playing keeps to the loop range, and the timeline zooms at the pointer', async () => {
    await keyboard.press('i');
    const grip = await middleOf(page.getByTitle('The loop ends at frame 19'));
    const [[from], [to]] = [await driver.onRuler(19), await driver.onRuler(8)];
    await driver.dragOnScreen(grip, [grip[0] + to - from, grip[1]]);
    await keyboard.press('l');
    await keyboard.press('Space');
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '8');
    await expect(driver.button('Play')).toBeVisible();
    await keyboard.press('Home');
    await expect(driver.playhead).toHaveAttribute('aria-valuenow', '4');

    const { width } = await boxOf(driver.playhead);
    const under = await driver.onRuler(13);
    await mouse.move(...under);
    await mouse.wheel(0, -120);
    await expect.poll(async () => (await boxOf(driver.playhead)).width).toBeGreaterThan(1.3 * width);
    expect((await middleOf(key('Limb · 2', 13)))[0]).toBeCloseTo(under[0], -1);
  });
});

test('actors are staged before a camera', async ({ page, studio }) => {
  const { driver, middleOf, field, undo, expectKeys } = await animate(page, studio.folder);
  const { keyboard } = page;
  const cast = page.getByRole('list', { name: 'Scenes and actors' }).getByRole('button');

  await test.step('the scene grows about its centre, and is fitted to a motion that leaves it', async () => {
    await driver.seek(5);
    await driver.drag(BODY, [20, 40]);
    await driver.button('Cut off: widen frame').click();
    await expect(driver.button('Cut off: widen frame')).toBeHidden();
    await expect(field('Height')).toHaveValue('128');
    await driver.button('Fit frame to motion').click();
    await expect.poll(async () => Number(await field('Height').inputValue())).toBeLessThan(110);
    await undo(3);
    await driver.seek(0);
    await driver.type('Width', '240');
    driver.frameWidth = 240;
    await expectColors(driver, [[52, 40], 'nothing'], [[64, 40], 'red'], [[176, 60], 'blue']);
    await undo();
    driver.frameWidth = WIDTH;
  });

  await test.step('an actor is turned in depth', async () => {
    await cast.nth(1).click();
    await driver.type('Turn', '60');
    await expectColors(driver, [[30, 60], 'nothing'], [[60, 60], 'red'], [ARM_OUT, 'nothing'], [[95, 61], 'blue']);
    await undo();
  });

  await test.step('an actor is turned and sized on the canvas', async () => {
    await keyboard.press('w');
    await driver.drag([40, 84], [60, 24]);
    await expect(field('Rotation')).toHaveValue(/^(89|90)/);
    await undo();
    await keyboard.press('e');
    await driver.drag([40, 84], [60, 74]);
    await expect(field('Size')).toHaveValue('50');
    await keyboard.press('q');
    await driver.drag([64, 50], [104, 10]);
  });

  await test.step('actors are added, picked, copied, reordered and deleted', async () => {
    await writePuppet(studio.folder);
    await driver.button('Actor').click();
    await driver.chooseFile('puppet.png');
    await expect(cast).toHaveText(['Stage', 'puppet', 'Puppet']);
    await driver.click([100, 12]);
    await expect(cast.nth(2)).toHaveAttribute('aria-pressed', 'true');
    await keyboard.press('ControlOrMeta+d');
    await driver.dragOnScreen(await middleOf(cast.nth(3)), await middleOf(cast.nth(1)));
    await expect(cast).toHaveText(['Stage', 'Puppet', 'puppet', 'Puppet 2']);
    await cast.nth(3).click();
    await driver.button('Delete actor').click();
    await expect(cast).toHaveText(['Stage', 'Puppet', 'puppet']);
  });

  await test.step('a keyed camera moves the near actor farther than the far one', async () => {
    await driver.seek(15);
    await keyboard.press('c');
    await driver.drag([80, 100], [65, 100]);
    await expectKeys('Camera', [0, 15]);
    await expectColors(driver, [[7, 80], 'red'], [[68, 12], 'nothing'], [[111, 12], 'red']);
    await driver.button('Spread in depth').click();
    await expectColors(driver, [[7, 80], 'red'], [[68, 12], 'red'], [[111, 12], 'nothing']);
    await driver.button('Dolly').click();
    await driver.drag([80, 100], [80, 60]);
    await expect.poll(async () => Number(await field('Z').inputValue())).toBeGreaterThan(50);
    await driver.button('Orbit').click();
    await driver.drag([40, 100], [120, 100]);
    await expect(field('Turn')).toHaveValue(/^-?(29|30)/);
  });

  await test.step('a preset plays at once, and can be adjusted', async () => {
    await cast.nth(2).click();
    await driver.button('Bounce').click();
    await driver.button('Pause').click();
    await expectKeys('puppet', [0, 10, 19]);
    await driver.type('Repeats', '2');
    await expectKeys('puppet', [0, 5, 10, 15, 19]);
  });

  await test.step('scenes are added and deleted', async () => {
    await driver.button('Scene').click();
    await expect(cast).toHaveText(['Stage', 'Scene 2']);
    await driver.button('Delete scene').click();
    await expect(cast).toHaveText(['Stage', 'Puppet', 'puppet']);
  });
});
