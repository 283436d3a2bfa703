import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from 'signal-exit';
import { openCapture, openSequence } from '../electron/backend/sequence3d/files/read.ts';
import { type Capture, type MeshSequence, sequenceOf } from '../shared/sequence3d/sequence.ts';
import { dataPath } from '../tests/support/data.ts';

export const sequenceNames = ['chicken', 'cow', 'samba'] as const;

type SequenceName = (typeof sequenceNames)[number];
type Name = SequenceName | 'dancer' | 'mitch';

const folders = new Map<Name, string>();
const sequences = new Map<Name, MeshSequence>();

/** The OBJ frames, unpacked for as long as the process lives. */
export function benchFolder(name: Name): string {
  const known = folders.get(name);
  if (known) return known;
  const home = mkdtempSync(join(tmpdir(), 'sinew-bench-'));
  onExit(() => rmSync(home, { recursive: true, force: true }));
  const kind = name === 'dancer' || name === 'mitch' ? 'time_varying' : 'fixed_topology';
  execFileSync('tar', ['xJf', dataPath(`mesh3d/${kind}/${name}.tar.xz`), '-C', home]);
  folders.set(name, join(home, name));
  return join(home, name);
}

/** Parsed once and held in memory, so that a timing leaves the parser out. */
export async function benchSequence(name: SequenceName): Promise<MeshSequence> {
  const known = sequences.get(name);
  if (known) return known;
  const { sequence } = await openSequence(benchFolder(name));
  const held = sequenceOf(sequence.topology, [...sequence.frames()], sequence.frameRate);
  sequences.set(name, held);
  return held;
}

export async function benchCapture(name: Name): Promise<Capture> {
  return (await openCapture(benchFolder(name))).capture;
}
