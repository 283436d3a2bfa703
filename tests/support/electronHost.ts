import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { _electron, type ElectronApplication, expect, type Page, type ViewportSize } from '@playwright/test';
import type * as Electron from 'electron';
import { builtFolder } from './built.ts';

/* The studio in real Electron. Playwright cannot see native menus and dialogs, so it works them from the main process. */

/** In the main process: the file dialogs that are open, each as the function that closes it. */
type WithDialogs = typeof globalThis & { openDialogs: ((path: string | null) => void)[] };

function replaceDialogs({ dialog }: typeof Electron): void {
  const openDialogs: WithDialogs['openDialogs'] = [];
  Object.assign(globalThis, { openDialogs });
  const show = async (): Promise<Electron.OpenDialogReturnValue & Electron.SaveDialogReturnValue> => {
    const path = await new Promise<string | null>((close) => openDialogs.push(close));
    return { canceled: path === null, filePath: path ?? '', filePaths: path === null ? [] : [path] };
  };
  dialog.showOpenDialog = show;
  dialog.showSaveDialog = show;
  // "Close Without Saving", at the end of a test.
  dialog.showMessageBoxSync = () => 1;
}

class NativeControls {
  readonly #application: ElectronApplication;
  readonly #folder: string;

  constructor(application: ElectronApplication, folder: string) {
    this.#application = application;
    this.#folder = folder;
  }

  /** Waits for the item to be enabled, as a click in the page would. */
  async clickMenuItem(title: string, label: string): Promise<void> {
    const click = ({ Menu }: typeof Electron, [title, label]: string[]): boolean => {
      const menu = Menu.getApplicationMenu()?.items.find((item) => item.label === title)?.submenu;
      const item = menu?.items.find((item) => item.visible && item.label === label.replaceAll('&', '&&'));
      if (item?.enabled) item.click({ triggeredByAccelerator: false });
      return item?.enabled ?? false;
    };
    await expect.poll(() => this.#application.evaluate(click, [title, label]), `${title} › ${label}`).toBe(true);
  }

  /** Waits for a dialog to open. Null cancels it. */
  async answerFileDialog(name: string | null): Promise<void> {
    const answer = (_electron: unknown, path: string | null): boolean => {
      const close = (globalThis as WithDialogs).openDialogs.shift();
      close?.(path);
      return close !== undefined;
    };
    const path = name === null ? null : resolve(this.#folder, name);
    await expect.poll(() => this.#application.evaluate(answer, path), 'a file dialog').toBe(true);
  }
}

const controls = new WeakMap<Page, NativeControls>();

/** Undefined for a page of the browser host. */
export function nativeControlsOf(page: Page): NativeControls | undefined {
  return controls.get(page);
}

interface Display {
  viewport: ViewportSize | null;
  deviceScaleFactor: number | undefined;
  /** Chromium's. */
  args: string[];
}

/** Starts the built application in `folder`, with settings of its own. */
export async function startElectron(
  folder: string,
  { viewport, deviceScaleFactor = 1, args }: Display,
): Promise<{ page: Page; stop(signal?: NodeJS.Signals): Promise<void> }> {
  const application = await _electron.launch({
    args: [join(builtFolder, 'main.js'), ...args, `--force-device-scale-factor=${deviceScaleFactor}`],
    cwd: folder,
    env: { ...process.env, SINEW_SETTINGS: join(folder, '.settings') },
    chromiumSandbox: process.getuid?.() !== 0,
  });
  await application.evaluate(replaceDialogs);
  const page = await application.firstWindow();
  controls.set(page, new NativeControls(application, folder));
  await expect(page.getByRole('main')).toBeVisible();
  if (viewport) await page.setViewportSize(viewport);
  const stop = async (signal?: NodeJS.Signals): Promise<void> => {
    if (!signal) return application.close();
    const ended = once(application.process(), 'exit');
    // On Windows, Playwright's own process is a shell around Electron's.
    process.kill(await application.evaluate(() => process.pid), signal);
    await ended;
  };
  return { page, stop };
}
