import { animationLength } from '../../shared/editing/animating/keys.ts';
import {
  addressesOf,
  copyKeys,
  type KeyAddress,
  moveKeys,
  pasteKeys,
  trackName,
} from '../../shared/editing/animating/sheet.ts';
import { clamp } from '../../shared/geometry/vector.ts';
import { projectClock } from '../core/state/clocks.ts';
import { followDrag } from '../core/state/drag.ts';
import { currentSubject, editScene, select, useEditor } from '../core/state/editor.ts';
import type { Row } from './timeline/rows.ts';

/* What the pointer does to the keys of the dope sheet. */

interface Press {
  clientX: number;
  clientY: number;
  shiftKey: boolean;
  altKey: boolean;
}

function nameOf({ track, frame }: KeyAddress): string {
  return `${trackName(track)} ${frame}`;
}

export function unite(...lists: KeyAddress[][]): KeyAddress[] {
  return [...new Map(lists.flat().map((address) => [nameOf(address), address])).values()];
}

/** The keys of some rows from one frame to another. */
export function keysWithin(rows: Row[], first = 0, last = Infinity): KeyAddress[] {
  const scene = currentSubject()?.scene;
  const all = scene ? rows.flatMap(({ tracks }) => addressesOf(scene, tracks)) : [];
  return unite(all.filter(({ frame }) => frame >= first && frame <= last));
}

export function spanOf(keys: KeyAddress[]): [first: number, last: number] {
  const frames = [...new Set(keys.map(({ frame }) => frame))];
  return [Math.min(...frames), Math.max(...frames)];
}

export function selectRow({ selection, within }: Row, keys: KeyAddress[]): void {
  if (selection) select(selection, within);
  useEditor.setState({ keys });
}

/** The selection goes along. */
export function retimeKeys(label: string, keys: KeyAddress[], to: (frame: number) => number): void {
  editScene(label, (scene) => moveKeys(scene, keys, to));
  useEditor.setState({ keys: unite(keys.map((key) => ({ ...key, frame: to(key.frame) }))) });
}

/** As much of a move by `frames` as keeps keys in the scene. Those that are beyond its end already may stay there. */
export function roomFor(keys: KeyAddress[], frames: number): number {
  const scene = currentSubject()?.scene;
  const [first, last] = spanOf(keys);
  return scene ? clamp(frames, -first, Math.max(0, animationLength(scene) - 1 - last)) : 0;
}

export function goToKey(row: Row, frame: number): void {
  selectRow(row, keysWithin([row], frame, frame));
  projectClock.seek(frame);
}

/** Shift adds a key to the selection or takes it out. A drag moves the selection, and with Alt a copy of it. */
export function pressKey(press: Press, row: Row, frame: number, frameWidth: number): void {
  const own = keysWithin([row], frame, frame);
  const names = new Set(own.map(nameOf));
  const before = useEditor.getState().keys;
  const others = before.filter((key) => !names.has(nameOf(key)));
  const wasSelected = before.length - others.length === own.length;
  if (press.shiftKey) {
    useEditor.setState({ keys: wasSelected ? others : [...others, ...own] });
    return;
  }
  const keys = wasSelected ? before : own;
  useEditor.setState({ keys });
  followDrag(press, {
    move({ clientX }: PointerEvent): void {
      const by = roomFor(keys, Math.round((clientX - press.clientX) / frameWidth));
      if (press.altKey) {
        editScene('Duplicate keys', (scene) =>
          by === 0 ? scene : pasteKeys(scene, copyKeys(scene, keys), spanOf(keys)[0] + by),
        );
        useEditor.setState({ keys: keys.map((key) => ({ ...key, frame: key.frame + by })) });
      } else {
        retimeKeys('Move keys', keys, (from) => from + by);
      }
    },
    click: () => goToKey(row, frame),
    cancel: () => useEditor.setState({ keys }),
  });
}

/** Drags one end of the selection while the other stays. Past that end, the keys run backwards. */
export function pressGrip(press: Press, end: 0 | 1, frameWidth: number): void {
  const { keys } = useEditor.getState();
  const span = spanOf(keys);
  const [held, fixed] = [span[end], span[1 - end]];
  followDrag(press, {
    move({ clientX }: PointerEvent): void {
      const to = clamp(
        held + Math.round((clientX - press.clientX) / frameWidth),
        0,
        Math.max(held, projectClock.lastFrame),
      );
      if (to !== fixed)
        retimeKeys('Scale keys', keys, (from) => Math.round(fixed + ((from - fixed) * (to - fixed)) / (held - fixed)));
    },
    cancel: () => useEditor.setState({ keys }),
  });
}
