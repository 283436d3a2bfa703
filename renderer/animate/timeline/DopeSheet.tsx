import { type CSSProperties, type PointerEvent, type ReactNode, useState } from 'react';
import type { Pin, Scene } from '../../../shared/document/document.ts';
import { keysAt, trackKeys, trackName } from '../../../shared/editing/animating/sheet.ts';
import { byId } from '../../../shared/editing/change.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { boundsAround } from '../../../shared/runtime/layerBounds.ts';
import { Hint } from '../../core/controls/panels.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { followDrag } from '../../core/state/drag.ts';
import { type Subject, useEditor } from '../../core/state/editor.ts';
import { betweenFrames } from '../../timeline/Ruler.tsx';
import { keysWithin, pressGrip, unite } from '../keyDrags.ts';
import { selectedTracks } from '../keying.ts';
import { useAnimate } from '../state.ts';
import { KeyRow } from './KeyRow.tsx';
import { ROW_HEIGHT, type Row, rowsOf } from './rows.ts';

function pinsOf(scene: Scene, { tracks: [track], nested }: Row): Pin[] {
  return nested ? (byId(scene.actors, track.actor)?.dynamics.pins.filter(({ bone }) => bone === track.id) ?? []) : [];
}

/** A frame round the selected keys, with a grip at each end to scale them by. */
function Selected({ frames, frameCount }: { frames: number[][]; frameCount: number }): ReactNode {
  const all = [...new Set(frames.flat())];
  if (all.length < 2) return null;
  const top = frames.findIndex((row) => row.length > 0);
  const height = frames.findLastIndex((row) => row.length > 0) - top + 1;
  const style = {
    ...betweenFrames(Math.min(...all), Math.max(...all), frameCount),
    top: top * ROW_HEIGHT,
    height: height * ROW_HEIGHT,
  };

  function press(event: PointerEvent<HTMLElement>, end: 0 | 1): void {
    event.stopPropagation();
    const lane = event.currentTarget.closest('.over-lanes') as HTMLElement;
    if (event.button === 0) pressGrip(event, end, lane.clientWidth / frameCount);
  }

  return (
    <div className="selected-keys" style={style}>
      <span className="grip" title="Scale the keys from their start" onPointerDown={(event) => press(event, 0)} />
      <span className="grip" title="Scale the keys from their end" onPointerDown={(event) => press(event, 1)} />
    </div>
  );
}

export function DopeSheet({ subject, frameCount }: { subject: Subject; frameCount: number }): ReactNode {
  const { scene, actor } = subject;
  const selection = useEditor((state) => state.selection);
  const addresses = useEditor((state) => state.keys);
  const showAllRows = useAnimate((state) => state.showAllRows);
  const zoom = useAnimate((state) => state.zoom);
  const [box, setBox] = useState<CSSProperties | null>(null);

  const current = selectedTracks(subject, selection);
  const currentNames = new Set(current.map(trackName));
  const rows = rowsOf(subject, current, showAllRows);
  const chosen = new Map(
    keysAt(scene, addresses).map(({ track, keys }) => [trackName(track), keys.map(({ frame }) => frame)]),
  );
  const frames = rows.map(({ tracks }) => [...new Set(tracks.flatMap((track) => chosen.get(trackName(track)) ?? []))]);
  const keyLists = rows.map(({ tracks }) => tracks.map((track) => trackKeys(scene, track)));

  /** Beside the keys, a drag draws a box round some, and a click goes to its frame. */
  function press(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const lanes = event.currentTarget.querySelector('.over-lanes') as HTMLElement;
    const within = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
      const { left, top } = lanes.getBoundingClientRect();
      return { x: clientX - left, y: clientY - top };
    };
    const frameAt = (x: number): number => (x / lanes.clientWidth) * frameCount - 0.5;
    const from = within(event);
    const before = useEditor.getState().keys;
    const kept = event.shiftKey ? before : [];
    followDrag(event, {
      move(moved: globalThis.PointerEvent): void {
        const { x, y, width, height } = boundsAround([from, within(moved)]);
        const boxed = rows.filter((_, at) => (at + 0.75) * ROW_HEIGHT >= y && (at + 0.25) * ROW_HEIGHT <= y + height);
        setBox({ left: x, top: y, width, height });
        useEditor.setState({ keys: unite(kept, keysWithin(boxed, frameAt(x), frameAt(x + width))) });
      },
      click(): void {
        useEditor.setState({ keys: kept });
        if (from.x >= 0) projectClock.seek(frameAt(from.x));
      },
      cancel: () => useEditor.setState({ keys: before }),
      end: () => setBox(null),
    });
  }

  return (
    <div className="dope-sheet" onPointerDown={press}>
      {rows.map((row, at) => (
        <KeyRow
          key={row.id}
          row={row}
          keyLists={keyLists[at]}
          selected={frames[at].join()}
          pins={pinsOf(scene, row)}
          frameCount={frameCount}
          zoom={zoom}
          current={currentNames.has(row.id)}
        />
      ))}
      {!scene.footage && keyLists.flat().every((keys) => keys.length < 2) && (
        <Hint>
          {!actor
            ? 'Add an actor in the outline.'
            : actor.skeleton.polybones.length > 0
              ? 'Pick a motion preset on the right. Or click the ruler to choose a frame, and drag a joint on the canvas.'
              : 'Pick a motion preset on the right. Or click the ruler, and drag the actor. To bend it, give it bones in Rig.'}
        </Hint>
      )}
      <div className="over-lanes">
        {box ? (
          <div className="box" style={box} />
        ) : (
          <Selected frames={frames.map((row, at) => (rows[at].selection ? row : []))} frameCount={frameCount} />
        )}
      </div>
    </div>
  );
}
