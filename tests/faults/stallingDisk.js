// Loaded into a studio under test: once a file named `stall` is in its folder, each write stops halfway for good.
import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';

const handle = await open(import.meta.filename);
const prototype = Object.getPrototypeOf(handle);
const { writeFile } = prototype;
await handle.close();

const stalled = [];
prototype.writeFile = async function (bytes) {
  if (!existsSync('stall')) return writeFile.call(this, bytes);
  await writeFile.call(this, bytes.subarray(0, bytes.length / 2));
  await new Promise((resume) => stalled.push(resume));
};
