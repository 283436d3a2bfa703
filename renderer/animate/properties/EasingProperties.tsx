import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import type { Easing, Scene } from '../../../shared/document/document.ts';
import { easings } from '../../../shared/editing/animating/easings.ts';
import { clamp, type Point } from '../../../shared/geometry/vector.ts';
import { trimNumber } from '../../core/controls/format.ts';
import { Section } from '../../core/controls/panels.tsx';
import { followDrag } from '../../core/state/drag.ts';
import { handlesOf, type Segment, segmentPath, withHandle } from '../timeline/curves.ts';
import { easeSelectedKeys, useSelectedEasings } from '../timeline/EasingField.tsx';

/** The pad shows this much of the rise below the start and above the end. */
const OVERSHOOT = 0.6;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -0.02, y: 0 },
  ArrowRight: { x: 0.02, y: 0 },
  ArrowUp: { x: 0, y: 0.05 },
  ArrowDown: { x: 0, y: -0.05 },
};

function unitSegment(easing: Easing): Segment {
  return { from: { x: 0, y: 0 }, to: { x: 1, y: 1 }, easing };
}

function place({ x, y }: Point): string {
  return `${x},${1 - y}`;
}

function curvePath(easing: Easing): string {
  return `M0,1${segmentPath(unitSegment(easing), place)}`;
}

function Pad({ easing }: { easing: Easing }): ReactNode {
  const pad = useRef<HTMLDivElement>(null);
  const segment = unitSegment(easing);
  const handles = easing === 'hold' ? [] : handlesOf(segment);
  const span = 1 + 2 * OVERSHOOT;
  const shift = (at: 0 | 1, { x, y }: Point): void =>
    easeSelectedKeys(
      withHandle(segment, at, { x: handles[at].x + x, y: clamp(handles[at].y + y, -OVERSHOOT, 1 + OVERSHOOT) }),
    );

  function press(event: PointerEvent, at: 0 | 1): void {
    if (event.button !== 0) return;
    const { width, height } = (pad.current as HTMLElement).getBoundingClientRect();
    followDrag(event, {
      move: ({ clientX, clientY }) =>
        shift(at, { x: (clientX - event.clientX) / width, y: ((event.clientY - clientY) / height) * span }),
    });
  }

  function step(event: KeyboardEvent, at: 0 | 1): void {
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    shift(at, ARROWS[event.key]);
  }

  return (
    <div ref={pad} className="easing-pad">
      <svg viewBox={`0 ${-OVERSHOOT} 1 ${span}`} preserveAspectRatio="none" aria-hidden="true">
        <rect width="1" height="1" />
        <path className="curve" d={curvePath(easing)} />
        <path className="arm" d={handles.map((handle, at) => `M${at},${1 - at}L${place(handle)}`).join('')} />
      </svg>
      {(handles.length > 0 ? ([0, 1] as const) : []).map((at) => (
        <button
          key={at}
          type="button"
          className="handle"
          style={{
            left: `${handles[at].x * 100}%`,
            top: `${clamp((1 + OVERSHOOT - handles[at].y) / span, 0, 1) * 100}%`,
          }}
          aria-label={`${at ? 'Arriving' : 'Leaving'} handle at ${trimNumber(handles[at].x)}, ${trimNumber(handles[at].y)}`}
          onPointerDown={(event) => press(event, at)}
          onKeyDown={(event) => step(event, at)}
        />
      ))}
    </div>
  );
}

/** The way from each selected key to the next. Where they differ, the pad shows the first. */
export function EasingProperties({ scene }: { scene: Scene }): ReactNode {
  const used = useSelectedEasings(scene);
  if (used.length === 0) return null;
  return (
    <Section title="Curve to the next key">
      <div className="easing">
        <Pad easing={used[0]} />
        <div className="easing-presets">
          {Object.entries<Easing>(easings).map(([name, easing]) => (
            <button
              key={name}
              type="button"
              className="quiet-button"
              title={name}
              aria-label={name}
              aria-pressed={used.length === 1 && String(easing) === String(used[0])}
              onClick={() => easeSelectedKeys(easing)}
            >
              <svg viewBox="-0.15 -0.15 1.3 1.3" aria-hidden="true">
                <path d={curvePath(easing)} />
              </svg>
            </button>
          ))}
        </div>
      </div>
    </Section>
  );
}
