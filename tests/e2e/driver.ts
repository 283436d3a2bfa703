import { join } from 'node:path';
import { expect as defaultExpect, type Locator, type Page } from '@playwright/test';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import config from '../../playwright.config.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { nativeControlsOf } from '../support/electronHost.ts';

/** Scripts and benchmarks drive the studio too, without Playwright's runner to apply the configuration. */
const expect = defaultExpect.configure({ timeout: config.expect?.timeout });

/** In pixels of the frame. */
export type At = [x: number, y: number];

/** Works the studio as a user does: by accessible names, keys and the pointer. */
export class Driver {
  readonly page: Page;
  readonly picture: Locator;
  /** The width of the frame that is shown. */
  frameWidth: number;

  constructor(page: Page, frameWidth: number, picture = 'Picture') {
    this.page = page;
    this.frameWidth = frameWidth;
    this.picture = page.getByRole('img', { name: picture, exact: true });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  get layers() {
    return this.page.getByRole('list', { name: 'Layers' }).getByRole('listitem');
  }

  get playhead() {
    return this.page.getByRole('slider', { name: 'Playhead' });
  }

  get unsavedMark() {
    return this.page.getByRole('img', { name: 'Unsaved changes' });
  }

  async tab(name: string) {
    await this.page.getByRole('tab', { name }).click();
  }

  /** Menus and file dialogs are native in Electron, so tests reach them only through these methods. */
  async menu(title: string, item: string) {
    const native = nativeControlsOf(this.page);
    if (native) return native.clickMenuItem(title, item);
    await this.page.getByRole('menuitem', { name: title, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  async type(label: string, text: string) {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(text);
    await field.press('Enter');
  }

  async chooseFile(name: string) {
    const native = nativeControlsOf(this.page);
    if (native) return native.answerFileDialog(name);
    await this.type('File name', name);
    await expect(this.page.getByLabel('File name')).toBeHidden();
  }

  async chooseFolder(name: string) {
    const native = nativeControlsOf(this.page);
    if (native) return native.answerFileDialog(name);
    await this.page.getByRole('dialog').last().getByLabel('Name').fill(name);
    await this.button('Use this folder').click();
  }

  async cancelFileDialog() {
    const native = nativeControlsOf(this.page);
    if (native) return native.answerFileDialog(null);
    await this.page.getByRole('dialog').last().getByRole('button', { name: 'Cancel' }).click();
  }

  async open(name: string) {
    await this.menu('File', 'Open…');
    await this.chooseFile(name);
  }

  /** Opens a ready-made project, which spares a test the vectorizer. */
  async load(bundle: Bundle, folder: string, name = 'Ready') {
    const path = join(folder, `${name}.sinew`);
    await saveProject(path, bundle);
    await this.drop(path);
    await expect(this.page).toHaveTitle(`${name} — Sinew`);
    await this.settle();
  }

  /** Through the browser's own drag machinery, as from a file manager. */
  async drop(...files: string[]) {
    await expect(this.page.getByRole('main')).toBeVisible();
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    const send = (type: 'dragEnter' | 'dragOver' | 'drop') =>
      session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    await send('dragEnter');
    await send('dragOver');
    // The browser ignores a drop until the page has said that it takes one.
    await expect(this.page.getByText('Drop to open')).toBeVisible();
    await send('drop');
    await session.detach();
  }

  async onScreen([x, y]: At): Promise<At> {
    const box = await boxOf(this.picture);
    const zoom = box.width / this.frameWidth;
    return [box.x + x * zoom, box.y + y * zoom];
  }

  async click(...points: At[]) {
    for (const point of points) await this.page.mouse.click(...(await this.onScreen(point)));
  }

  /** `whileHeld` runs before the button is let go. */
  async drag(from: At, to: At, whileHeld?: () => Promise<void>) {
    await this.dragOnScreen(await this.onScreen(from), await this.onScreen(to), whileHeld);
  }

  async dragOnScreen(from: At, to: At, whileHeld?: () => Promise<void>) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await whileHeld?.();
    await this.page.mouse.up();
  }

  async onRuler(frame: number): Promise<At> {
    const box = await boxOf(this.playhead);
    const frameCount = Number(await this.playhead.getAttribute('aria-valuemax')) + 1;
    return [box.x + ((frame + 0.5) / frameCount) * box.width, box.y + box.height / 2];
  }

  async seek(frame: number) {
    await this.page.mouse.click(...(await this.onRuler(frame)));
    await expect(this.playhead).toHaveAttribute('aria-valuenow', String(frame));
  }

  /** Waits for the exact picture. */
  async settle() {
    await expect(this.picture).toHaveAttribute('aria-busy', 'false');
  }

  async exportedSize() {
    const size = this.page.getByLabel('Exported size');
    await expect(size).toHaveAttribute('aria-busy', 'false');
    return Number((await size.innerText()).replace(/\D/g, ''));
  }

  /** The RGB colours that are on the screen now at points of the frame, without the handles unless asked. */
  async colorsAt(points: At[], { handles = false } = {}) {
    const style = handles ? '' : '.overlays, .notices { display: none }';
    const clip = await boxOf(this.picture);
    const { width, data } = (await decodePicture(await this.page.screenshot({ clip, style }))).bitmap;
    const zoom = width / this.frameWidth;
    const offsets = points.map(([x, y]) => (Math.floor(y * zoom) * width + Math.floor(x * zoom)) * 4);
    return offsets.map((at) => [...data.subarray(at, at + 3)]);
  }
}

export async function boxOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the screen`);
  return box;
}
