import { type CSSProperties, type PointerEvent, type ReactNode, useRef, useState } from 'react';
import type { Scene } from '../../../shared/document/document.ts';
import {
  changeValues,
  moveKeys,
  type SheetTrack,
  setEasing,
  trackKeys,
  trackName,
  valueAt,
} from '../../../shared/editing/animating/sheet.ts';
import type { Channel } from '../../../shared/editing/animating/values.ts';
import { byId } from '../../../shared/editing/change.ts';
import { clamp, type Point } from '../../../shared/geometry/vector.ts';
import { trimNumber } from '../../core/controls/format.ts';
import { Hint } from '../../core/controls/panels.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { followDrag } from '../../core/state/drag.ts';
import { editScene, type Subject, useEditor } from '../../core/state/editor.ts';
import { scrub } from '../../timeline/Ruler.tsx';
import { channelsOf } from '../channels.ts';
import { roomFor, selectRow } from '../keyDrags.ts';
import { keyTracks, selectedTracks } from '../keying.ts';
import {
  gridValues,
  handlesOf,
  pointsOf,
  type Range,
  rangeOf,
  type Segment,
  segmentPath,
  segmentsOf,
  varies,
  withHandle,
} from './curves.ts';
import { rowsOf } from './rows.ts';

const GRID_LINES = 6;

interface PlotProps {
  scene: Scene;
  track: SheetTrack;
  channel: Channel;
  frameCount: number;
}

/** What springs and pins make of a bone's rotation, by frame. */
function turnedPoints({ scene, track, channel }: PlotProps): Point[] {
  const turns =
    track.kind === 'bones' && channel.unit === '°' && byId(scene.actors, track.actor)?.dynamics.turns[track.id];
  return (turns || []).map((turn, x) => ({
    x,
    y: channel.get(valueAt(scene, track, x)) + channel.get({ rotation: turn }),
  }));
}

function Plot(props: PlotProps): ReactNode {
  const { scene, track, channel, frameCount } = props;
  const lane = useRef<HTMLDivElement>(null);
  const selected = useEditor((state) => state.keys).filter((key) => trackName(key.track) === trackName(track));
  // The scale stands still during a drag, or the point would run away from the pointer.
  const [frozen, freeze] = useState<Range | null>(null);

  const keys = trackKeys(scene, track);
  const points = pointsOf(keys, channel);
  const segments = segmentsOf(keys, channel);
  const turned = turnedPoints(props);
  const start = { x: 0, y: channel.get(valueAt(scene, track, 0)) };
  const all = [start, ...points, ...segments.flatMap(handlesOf), ...turned].map(({ y }) => y);
  const [low, high] = frozen ?? rangeOf(all, channel);
  const shareOf = ({ x, y }: Point): Point => ({ x: (x + 0.5) / frameCount, y: (high - y) / (high - low) });
  const place = (point: Point): string =>
    Object.values(shareOf(point))
      .map((share) => (share * 1000).toFixed(2))
      .join(',');
  const styleAt = (point: Point): CSSProperties => ({
    left: `${shareOf(point).x * 100}%`,
    top: `${shareOf(point).y * 100}%`,
  });
  const isSelected = (frame: number): boolean => selected.some((key) => key.frame === frame);

  /** `move` gets the way travelled, in frames and the channel's unit. Shift holds it to one of them. */
  function drag(press: PointerEvent, move: (by: Point) => void, click?: () => void): void {
    press.stopPropagation();
    if (press.button !== 0) return;
    const { width, height } = (lane.current as HTMLElement).getBoundingClientRect();
    const before = useEditor.getState().keys;
    freeze([low, high]);
    followDrag(press, {
      move({ clientX, clientY, shiftKey }: globalThis.PointerEvent): void {
        const [x, y] = [clientX - press.clientX, press.clientY - clientY];
        const across = Math.abs(x) > Math.abs(y);
        move({
          x: shiftKey && !across ? 0 : (x / width) * frameCount,
          y: shiftKey && across ? 0 : (y / height) * (high - low),
        });
      },
      click,
      cancel: () => useEditor.setState({ keys: before }),
      end: () => freeze(null),
    });
  }

  function goTo(frame: number): void {
    useEditor.setState({ keys: [{ track, frame }] });
    projectClock.seek(frame);
  }

  function pressKey(press: PointerEvent, frame: number): void {
    const held = isSelected(frame) ? selected : [...(press.shiftKey ? selected : []), { track, frame }];
    const move = ({ x, y }: Point): void => {
      const by = roomFor(held, Math.round(x));
      const raise = (value: unknown): unknown =>
        channel.set(value, clamp(channel.get(value) + y, channel.min, channel.max));
      editScene('Move keys', (now) => moveKeys(changeValues(now, held, raise), held, (from) => from + by));
      useEditor.setState({ keys: held.map((key) => ({ ...key, frame: key.frame + by })) });
    };
    drag(press, move, () => (press.shiftKey ? useEditor.setState({ keys: held }) : goTo(frame)));
  }

  function pressHandle(press: PointerEvent, segment: Segment, handle: 0 | 1): void {
    const from = handlesOf(segment)[handle];
    drag(press, ({ x, y }) => {
      const easing = withHandle(segment, handle, { x: from.x + x, y: from.y + y });
      editScene('Change easing', (now) => setEasing(now, [{ track, frame: segment.from.x }], easing));
    });
  }

  const handles = segments
    .filter(({ from, to, easing }) => easing !== 'hold' && (isSelected(from.x) || isSelected(to.x)))
    .flatMap((segment) =>
      handlesOf(segment).map((point, at) => ({ segment, point, at: at as 0 | 1, key: at ? segment.to : segment.from })),
    );
  const end = { x: frameCount - 1, y: (points.at(-1) ?? start).y };
  const curve = `M${place(start)}L${place(points.at(0) ?? start)}${segments.map((each) => segmentPath(each, place)).join('')}`;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the Set key command does by keyboard what a double click does.
    <div
      ref={lane}
      className="lane plot"
      onPointerDown={(event) => {
        useEditor.setState({ keys: [] });
        scrub(event, projectClock, frameCount);
      }}
      onDoubleClick={(event) => event.target === lane.current && keyTracks([track])}
    >
      {gridValues([low, high], GRID_LINES).map((y) => (
        <div key={y} className="level" style={{ top: styleAt({ x: 0, y }).top }}>
          <span>{trimNumber(y, 3)}</span>
        </div>
      ))}
      <svg viewBox="0 0 1000 1000" preserveAspectRatio="none" role="img" aria-label={`${channel.label} by frame`}>
        <polyline className="turned" points={turned.map(place).join(' ')} />
        <path className="curve" d={end.x > (points.at(-1)?.x ?? 0) ? `${curve}L${place(end)}` : curve} />
        <path className="arm" d={handles.map(({ key, point }) => `M${place(key)}L${place(point)}`).join('')} />
      </svg>
      {points
        .filter(({ x }) => x < frameCount)
        .map((point) => (
          <button
            key={point.x}
            type="button"
            className="key linear"
            style={styleAt(point)}
            aria-label={`${channel.label}, key at frame ${point.x}`}
            aria-pressed={isSelected(point.x)}
            title={`${trimNumber(point.y)} ${channel.unit}`}
            onPointerDown={(event) => pressKey(event, point.x)}
            onClick={(event) => event.detail === 0 && goTo(point.x)}
          />
        ))}
      {handles.map(({ segment, point, at, key }) => (
        <span
          key={`${key.x} ${at}`}
          className="handle"
          style={styleAt(point)}
          title={`Handle ${at ? 'into' : 'out of'} frame ${key.x}`}
          onPointerDown={(event) => pressHandle(event, segment, at)}
        />
      ))}
    </div>
  );
}

/** One channel of the selected track against time. */
export function CurveEditor({ subject, frameCount }: { subject: Subject; frameCount: number }): ReactNode {
  const { scene } = subject;
  const selection = useEditor((state) => state.selection);
  const [label, setLabel] = useState<string | null>(null);
  const track = selectedTracks(subject, selection).at(0);
  const rows = rowsOf(subject, track ? [track] : [], false).filter((row) => row.selection && row.tracks.length === 1);
  const channels = track ? channelsOf(scene, track) : [];
  const keys = track ? trackKeys(scene, track) : [];
  const channel =
    channels.find((each) => each.label === label) ?? channels.find((each) => varies(keys, each)) ?? channels.at(0);
  return (
    <div className="curves">
      <div className="channels">
        <select
          aria-label="Track"
          value={track && trackName(track)}
          onChange={({ target }) => selectRow(rows[target.selectedIndex], [])}
        >
          {rows.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        {channels.map((each) => (
          <button
            key={each.label}
            type="button"
            className="list-row"
            aria-current={each === channel}
            data-varies={varies(keys, each)}
            onClick={() => setLabel(each.label)}
          >
            {each.label} <span className="tally">{each.unit}</span>
          </button>
        ))}
      </div>
      {track && channel ? (
        <Plot scene={scene} track={track} channel={channel} frameCount={frameCount} />
      ) : (
        <Hint>Select a bone, a joint, an actor or the camera. The easing of a mesh’s keys is in the properties.</Hint>
      )}
    </div>
  );
}
