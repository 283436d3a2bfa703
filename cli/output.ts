import { writeBytes } from '../electron/backend/files.ts';
import { printable } from '../shared/printable.ts';
import { plural } from './terminal.ts';

export function reportWritten(path: string, what: string): void {
  console.log(`${printable(path)}: ${what}`);
}

export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  await writeBytes(path, bytes);
  reportWritten(path, plural(bytes.length, 'byte'));
}
