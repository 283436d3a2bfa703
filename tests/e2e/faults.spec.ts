import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { readProject, saveProject } from '../../electron/backend/projectFile.ts';
import { expect, onElectron, test } from '../support/host.ts';
import { Driver } from './driver.ts';
import { expectColors, puppetBundle, WIDTH } from './puppet.ts';

async function layerNameIn(path: string) {
  return (await readProject(await readFile(path))).project.scenes[0].actors[0].layers[0].name;
}

function puppetNamed(name: string) {
  const bundle = puppetBundle();
  bundle.project.scenes[0].actors[0].layers[0].name = name;
  return bundle;
}

/** A page under test never loses the focus. */
function comeBack(page: Page) {
  return page.evaluate(() => dispatchEvent(new Event('focus')));
}

/** Until the function that it gives is called, whatever shows a count throws. */
async function breakCounts(page: Page) {
  const original = await page.evaluateHandle(() => Number.prototype.toLocaleString);
  await page.evaluate(() => {
    Number.prototype.toLocaleString = () => {
      throw new Error('No counting today');
    };
  });
  return () => original.evaluate((method) => void Object.assign(Number.prototype, { toLocaleString: method }));
}

test('work outlasts changes to its file, crashes, a reload and a kill', async ({ page, studio }) => {
  const driver = new Driver(page, WIDTH);
  const path = join(studio.folder, 'Walk.sinew');
  const notices = driver.region('Notices');
  const save = () => page.keyboard.press('ControlOrMeta+s');
  await saveProject(path, puppetBundle());
  await driver.open('Walk.sinew');
  await driver.settle();

  await test.step('a change from outside is offered, and never saved over unasked', async () => {
    await saveProject(path, puppetNamed('Theirs'));
    await comeBack(page);
    await driver.button('Reload').click();
    await expect(driver.layers.first()).toHaveText('Theirs');
    await driver.type('Name', 'Mine');
    await saveProject(path, puppetNamed('Theirs again'));
    await save();
    await expect(page.getByRole('dialog')).toContainText('Another program has changed “Walk.sinew”');
    expect(await layerNameIn(path)).toBe('Theirs again');
    await driver.button('Overwrite').click();
    await expect(driver.unsavedMark).toBeHidden();
    expect(await layerNameIn(path)).toBe('Mine');
  });

  await test.step('a deleted file makes the work unsaved, and a failed save leaves it so', async () => {
    const bytes = await readFile(path);
    await rm(path);
    await comeBack(page);
    await expect(notices).toContainText('Walk.sinew has been deleted or moved');
    await writeFile(path, bytes, { mode: 0o444 });
    await save();
    await expect(notices).toContainText('cannot be written: the file is read-only');
    await expect(driver.unsavedMark).toBeVisible();
    await chmod(path, 0o644);
  });

  await test.step('the canvas outlives its WebGL context and its worker', async () => {
    await driver.picture.evaluate((frame) => {
      frame.querySelectorAll('canvas')[1].getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
    });
    await expect(notices).toContainText('The graphics were reset');
    for (const worker of page.workers().filter((each) => each.url().includes('render.worker'))) {
      await worker.evaluate(() => {
        self.onmessage = () => {
          throw new RangeError('Out of memory');
        };
      });
    }
    await driver.tab('Animate');
    await driver.seek(10);
    await expect(notices).toContainText('Drawing stopped unexpectedly');
    await driver.settle();
    await expectColors(driver, [[84, 106], 'blue'], [[128, 60], 'nothing']);
  });

  await test.step('an error in drawing the window leaves a way back to the work', async () => {
    const mend = await breakCounts(page);
    await page.keyboard.press('1');
    await expect(page.getByRole('alert')).toContainText('your project is intact');
    await mend();
    await driver.button('Try again').click();
    await expect(driver.layers.first()).toHaveText('Mine');
  });

  await test.step('a dialog that fails closes', async () => {
    await page.evaluate(() => {
      const { filter } = Array.prototype;
      Array.prototype.filter = function (keep) {
        if (this.at(-1)?.title === 'Canvas and fields') throw new Error('No sheet today');
        return filter.call(this, keep);
      };
    });
    await page.keyboard.press('F1');
    await expect(notices).toContainText('The dialog failed, but your project is intact. No sheet today');
  });

  // Electron's window cannot be reloaded, and ends with its backend.
  if (!onElectron) {
    await test.step('a connection that drops is made again', async () => {
      await page.evaluate(() => {
        const { send } = WebSocket.prototype;
        WebSocket.prototype.send = function () {
          WebSocket.prototype.send = send;
          this.close();
        };
      });
      await comeBack(page);
      await expect(notices).toContainText('The connection to Sinew was lost, and is back');
      await expect(page.getByText('Autosaved', { exact: true })).toBeVisible();
    });

    await test.step('an edit just before a reload comes back', async () => {
      page.once('dialog', (dialog) => dialog.accept());
      await driver.type('Name', 'Last second');
      await page.reload();
      await driver.button('Recover').click();
      await expect(driver.layers.first()).toHaveText('Last second');
    });
  }

  await driver.type('Name', 'Kept');
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await expect(page.getByText('Autosaved', { exact: true })).toBeVisible();
  const next = new Driver(await studio.killAndRestart(), WIDTH);

  if (!onElectron) {
    await test.step('a page that has lost its backend can still hand over its work', async () => {
      await expect(page.getByRole('alert', { name: 'Lost connection' })).toContainText('Sinew has stopped');
      await driver.type('Name', 'Orphan');
      const [download] = await Promise.all([page.waitForEvent('download'), driver.button('Download project').click()]);
      expect(download.suggestedFilename()).toBe('Walk.sinew');
      expect((await readProject(await readFile(await download.path()))).pictures).toEqual(puppetBundle().pictures);
      expect(await layerNameIn(await download.path())).toBe('Orphan');
    });
  }

  await test.step('the next start offers what was autosaved, to be saved to the same file', async () => {
    await next.button('Recover').click();
    await expect(next.layers.first()).toHaveText('Kept');
    await expect(next.page.getByText('Autosaved', { exact: true })).toBeVisible();
    await next.page.keyboard.press('ControlOrMeta+s');
    await expect.poll(() => readdir(join(studio.folder, '.settings/autosave'))).toEqual([]);
    expect(await layerNameIn(path)).toBe('Kept');
    await next.page.keyboard.press('ControlOrMeta+Shift+o');
    await expect(next.page.getByRole('option', { name: /^Walk/ })).toBeVisible();
  });
});
