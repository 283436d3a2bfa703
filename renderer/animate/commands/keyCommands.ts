import { CircleDot, ClipboardPaste, Copy, DiamondPlus, IterationCcw } from 'lucide-react';
import { beginAnimating } from '../../../shared/editing/animating/keys.ts';
import {
  addressesOf,
  type CopiedTrack,
  closeLoop,
  copyKeys,
  holdUntil,
  type KeyAddress,
  keysAt,
  pastable,
  pasteKeys,
  removeKeys,
  type SheetTrack,
  sceneTracks,
  trackKeys,
  trackName,
  valueAt,
} from '../../../shared/editing/animating/sheet.ts';
import type { Command } from '../../core/command.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { editScene, type Subject, useEditor } from '../../core/state/editor.ts';
import { retimeKeys, roomFor, spanOf } from '../keyDrags.ts';
import { animatedSubject, keyedTracks, keyTracks, poseTracks, selectedTracks } from '../keying.ts';
import { useAnimate } from '../state.ts';
import { switchCommand } from './timelineCommands.ts';

/** For a command that acts on what `find` gives, and is off while that is nothing. */
function actingOn<Item>(
  find: (subject: Subject) => Item[],
  act: (items: Item[], subject: Subject) => void,
): Pick<Command, 'enabled' | 'run'> {
  const found = (): Item[] => {
    const subject = animatedSubject();
    return subject ? find(subject) : [];
  };
  return { enabled: () => found().length > 0, run: () => act(found(), animatedSubject() as Subject) };
}

/** Without those that an undo has taken away. */
function selectedKeys({ scene }: Subject): KeyAddress[] {
  return keysAt(scene, useEditor.getState().keys).flatMap(({ track, keys }) =>
    keys.map(({ frame }) => ({ track, frame })),
  );
}

/** With the actor selected, all that is keyed; otherwise the selection's own tracks. */
function poseOf(subject: Subject): SheetTrack[] {
  const keyed =
    useEditor.getState().selection.kind === 'actor' ? keyedTracks(subject).filter(({ kind }) => kind !== 'camera') : [];
  return keyed.length > 0 ? keyed : selectedTracks(subject);
}

/** The selected keys or, without any, the pose at the playhead. */
function copy(subject: Subject): void {
  const { scene } = subject;
  const pose = (track: SheetTrack): CopiedTrack => ({
    track,
    keys: [{ frame: 0, value: valueAt(scene, track, projectClock.frame), easing: trackKeys(scene, track)[0].easing }],
  });
  const keys = copyKeys(scene, selectedKeys(subject));
  useAnimate.setState({ clipboard: keys.length > 0 ? keys : keyedTracks(subject).map(pose) });
}

/** Onto the selection, if that is as many other tracks of the same kinds as were copied; otherwise back where from. */
function toPaste(subject: Subject): CopiedTrack[] {
  const { clipboard } = useAnimate.getState();
  const targets = selectedTracks(subject);
  const names = new Set(clipboard.map(({ track }) => trackName(track)));
  const fits =
    targets.length === clipboard.length &&
    targets.every((track, at) => track.kind === clipboard[at].track.kind && !names.has(trackName(track)));
  return pastable(subject.scene, fits ? clipboard.map(({ keys }, at) => ({ track: targets[at], keys })) : clipboard);
}

function paste(copied: CopiedTrack[]): void {
  const { frame } = projectClock;
  editScene('Paste keys', (scene) => pasteKeys(beginAnimating(scene), copied, frame));
  useEditor.setState({
    keys: copied.flatMap(({ track, keys }) => keys.map((key) => ({ track, frame: key.frame + frame }))),
  });
}

function nudgeCommand(frames: number): Pick<Command, 'enabled' | 'run'> {
  return actingOn(selectedKeys, (keys) => {
    const by = roomFor(keys, frames);
    retimeKeys('Move keys', keys, (frame) => frame + by);
  });
}

export const keyCommands = {
  autoKey: { id: 'keys.auto', label: 'Auto-key', icon: CircleDot, shortcuts: ['U'], ...switchCommand('autoKey') },
  set: {
    id: 'keys.set',
    label: 'Key the selection',
    icon: DiamondPlus,
    shortcuts: ['K'],
    ...actingOn(poseOf, keyTracks),
  },
  hold: {
    id: 'keys.hold',
    label: 'Hold the last pose until here',
    shortcuts: ['Shift+K'],
    ...actingOn(
      (subject) => poseOf(subject).filter((track) => trackKeys(subject.scene, track)[0]?.frame < projectClock.frame),
      (tracks) => editScene('Hold pose', (scene) => holdUntil(beginAnimating(scene), tracks, projectClock.frame)),
    ),
  },
  reset: {
    id: 'keys.reset',
    label: 'Back to the rest pose',
    shortcuts: ['Shift+R'],
    ...actingOn(
      (subject) => poseOf(subject).filter((track) => trackKeys(subject.scene, track).length > 0),
      (tracks, { scene }) => {
        const rest = removeKeys(scene, addressesOf(scene, tracks));
        poseTracks('Reset pose', tracks, (_, track) => valueAt(rest, track, 0));
      },
    ),
  },
  closeLoop: {
    id: 'keys.closeLoop',
    label: 'End on the first pose',
    icon: IterationCcw,
    ...actingOn(
      ({ scene }) => sceneTracks(scene).filter((track) => trackKeys(scene, track).length > 1),
      () => editScene('Close loop', (scene) => closeLoop(scene, projectClock.range.first, projectClock.range.last)),
    ),
  },
  selectAll: {
    id: 'keys.selectAll',
    label: 'Select all keys',
    shortcuts: ['CmdOrCtrl+A'],
    ...actingOn(keyedTracks, (_, { scene }) => useEditor.setState({ keys: addressesOf(scene, sceneTracks(scene)) })),
  },
  copy: {
    id: 'keys.copy',
    label: () => (useEditor.getState().keys.length > 0 ? 'Copy keys' : 'Copy pose'),
    icon: Copy,
    shortcuts: ['CmdOrCtrl+C'],
    ...actingOn(
      (subject) => [...keyedTracks(subject), ...useEditor.getState().keys],
      (_, subject) => copy(subject),
    ),
  },
  cut: {
    id: 'keys.cut',
    label: 'Cut keys',
    shortcuts: ['CmdOrCtrl+X'],
    ...actingOn(selectedKeys, (keys, subject) => {
      copy(subject);
      editScene('Cut keys', (scene) => removeKeys(scene, keys));
      useEditor.setState({ keys: [] });
    }),
  },
  paste: {
    id: 'keys.paste',
    label: 'Paste keys',
    icon: ClipboardPaste,
    shortcuts: ['CmdOrCtrl+V'],
    ...actingOn(toPaste, paste),
  },
  earlier: { id: 'keys.earlier', label: 'Move keys a frame earlier', shortcuts: ['Alt+,'], ...nudgeCommand(-1) },
  later: { id: 'keys.later', label: 'Move keys a frame later', shortcuts: ['Alt+.'], ...nudgeCommand(1) },
  reverse: {
    id: 'keys.reverse',
    label: 'Reverse keys',
    ...actingOn(selectedKeys, (keys) => {
      const [first, last] = spanOf(keys);
      retimeKeys('Reverse keys', keys, (frame) => first + last - frame);
    }),
  },
} satisfies Record<string, Command>;
