import { mkdtempSync, rmSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { onExit } from 'signal-exit';
import { newId } from '../../../../shared/document/create.ts';
import { InputError } from '../../../../shared/errors.ts';
import { accessing } from '../../files.ts';
import { sweepLeftovers } from '../../leftovers.ts';

const PREFIX = 'sinew-takes-';
/** A cancelled thread may still be writing. */
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

/** Temporary folders for one window, by id. One that is discarded while a job reads it stays until that is done. */
export class Scratch {
  readonly #home: string;
  /** For each folder: its owner, until it is discarded, and whoever is using it. */
  readonly #holders = new Map<string, Set<unknown>>();
  #root: { path: string; forget(): void } | null = null;

  constructor(home: string = tmpdir()) {
    this.#home = home;
  }

  /** The one that is or holds `path`, if any. */
  folderAround(path: string): string | undefined {
    return [...this.#holders.keys()]
      .map((id) => this.#folderOf(id))
      .find((folder) => (path + sep).startsWith(folder + sep));
  }

  /** A new folder for `fill`, named by its id. It is kept only if that succeeds. */
  async create<Result>(fill: (folder: string) => Promise<Result>): Promise<Result> {
    const id = newId();
    await accessing(this.#home, 'written', () => mkdir(this.#folderOf(id)));
    this.#holders.set(id, new Set([this]));
    try {
      return await fill(this.#folderOf(id));
    } catch (error) {
      await this.discard(id);
      throw error;
    }
  }

  async using<Result>(id: string, work: (folder: string) => Promise<Result>): Promise<Result> {
    const holders = this.#holders.get(id);
    if (!holders?.has(this)) throw new InputError('those frames are no longer kept: open the sequence again');
    const holder = {};
    holders.add(holder);
    try {
      return await work(this.#folderOf(id));
    } finally {
      await this.#letGo(id, holder);
    }
  }

  discard(id: string): Promise<void> {
    return this.#letGo(id, this);
  }

  close(): void {
    this.#holders.clear();
    if (!this.#root) return;
    this.#root.forget();
    rmSync(this.#root.path, REMOVAL);
  }

  async #letGo(id: string, holder: unknown): Promise<void> {
    const holders = this.#holders.get(id);
    if (!holders?.delete(holder) || holders.size > 0) return;
    this.#holders.delete(id);
    // What cannot go now goes with the rest.
    await rm(this.#folderOf(id), REMOVAL).catch(() => {});
  }

  #folderOf(id: string): string {
    if (!this.#root) {
      void sweepLeftovers(this.#home, PREFIX);
      const path = mkdtempSync(join(this.#home, `${PREFIX}${process.pid}-`));
      this.#root = { path, forget: onExit(() => rmSync(path, REMOVAL)) };
    }
    return join(this.#root.path, id);
  }
}
