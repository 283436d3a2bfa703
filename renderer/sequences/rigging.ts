import type { FileFilter } from '../../shared/bridge/bridge.ts';
import type { Triple } from '../../shared/bridge/sequenceBridge.ts';
import { type History, record, startHistory } from '../../shared/editing/history.ts';
import type { BodyRig, JointName } from '../../shared/sequence3d/upconvert/rig.ts';
import { formatRig } from '../../shared/sequence3d/upconvert/rigFile.ts';
import { fileName, withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { sequenceClock } from '../core/state/clocks.ts';
import { tell } from '../core/state/messages.ts';
import { chooseFileToOpen, chooseFileToSave } from '../files/choose.tsx';
import { useLook } from './look.ts';
import { adopt, runJobFor, type Source, useSequences } from './state.ts';

const rigFilter: FileFilter = { name: 'Rigs', extensions: ['json'] };

/** "leftElbow" becomes "Left elbow". */
export function jointLabel(joint: JointName): string {
  const words = joint.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** A file does not say which way is up, but a body does. */
export function standUpright({ neck, pelvis }: BodyRig): void {
  const [, y, z] = neck.map((value, axis) => Math.abs(value - pelvis[axis]));
  useLook.setState({ up: z > y ? 'z' : 'y' });
}

function editRig(label: string, next: BodyRig): void {
  useSequences.setState(({ rig }) => ({
    rig: rig ? record(rig, label, next) : startHistory(next),
    draggedRig: null,
    comparing: false,
    halted: null,
  }));
}

export function moveJoint(joint: JointName, place: Triple): void {
  const { rig } = useSequences.getState();
  if (rig) editRig(`Move ${jointLabel(joint)}`, { ...rig.present, [joint]: place });
}

export function travelRig(step: (history: History<BodyRig>) => History<BodyRig>): void {
  useSequences.setState(({ rig }) => ({ rig: rig && step(rig), comparing: false }));
}

/** The playhead stays at the same moment, though the frames are counted differently. */
export function compare(comparing: boolean): void {
  const { upconversion, comparing: before } = useSequences.getState();
  if (!upconversion || comparing === before) return;
  const { frame, playing } = sequenceClock.use.getState();
  const { factor } = upconversion.smoothing;
  useSequences.setState({ comparing });
  sequenceClock.seek(comparing ? frame * factor : Math.floor(frame / factor));
  if (playing) sequenceClock.play();
}

export async function proposeJoints(source: Source): Promise<void> {
  const rig = await runJobFor(source, 'Finding the joints', (job) => backend.proposeRig(job, source.take.id));
  if (rig) editRig('Propose joints', rig);
}

export async function loadRig(source: Source): Promise<void> {
  const path = await chooseFileToOpen('Load rig', rigFilter);
  const rig = path && (await runJobFor(source, `Opening ${fileName(path)}`, (job) => backend.readRig(job, path)));
  if (rig) editRig('Load rig', rig);
}

export async function saveRig(source: Source): Promise<void> {
  const rig = useSequences.getState().rig?.present;
  const path = await chooseFileToSave('Save rig', `${withoutExtension(source.name)} rig`, rigFilter);
  if (!rig || !path) return;
  await backend.writeFile(path, new TextEncoder().encode(formatRig(rig)));
  tell('note', `Saved ${fileName(path)}`);
}

export async function upconvert(source: Source): Promise<void> {
  const { smoothing, rig: history } = useSequences.getState();
  if (!history) return;
  const rig = history.present;
  useSequences.setState({ upconverting: true });
  const result = await runJobFor(source, `Up-converting ${source.name}`, (job) =>
    backend.upconvert(job, source.take.id, rig, smoothing),
  );
  if (useSequences.getState().source === source) useSequences.setState({ upconverting: false });
  if (!result || !adopt(source, result.take, { upconversion: { ...result, rig, smoothing }, comparing: true })) return;
  if (useSequences.getState().mode !== 'upconvert') return;
  sequenceClock.seek(0);
  sequenceClock.play();
}
