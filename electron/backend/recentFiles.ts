import { existsSync, readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeBytes } from './files.ts';

const LIMIT = 12;

/** A convenience: a list that cannot be read or kept never fails the open or save that touched it. */
export class RecentFiles {
  readonly #file: string;
  #writing: Promise<void> = Promise.resolve();

  constructor(settingsFolder: string) {
    this.#file = join(settingsFolder, 'recent-files.json');
  }

  /** Newest first, without those that are gone. */
  list(): string[] {
    try {
      const paths = z.array(z.string()).parse(JSON.parse(readFileSync(this.#file, 'utf8')));
      return paths.filter((path) => existsSync(path));
    } catch {
      return [];
    }
  }

  add(path: string): Promise<void> {
    this.#writing = this.#writing.then(() => this.#write(path)).catch(() => {});
    return this.#writing;
  }

  async #write(newest: string): Promise<void> {
    const paths = [...new Set([newest, ...this.list()])].slice(0, LIMIT);
    await mkdir(dirname(this.#file), { recursive: true });
    await writeBytes(this.#file, Buffer.from(JSON.stringify(paths, null, 2)));
  }
}
