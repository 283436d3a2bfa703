import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { Triple } from '../../shared/bridge/sequenceBridge.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { JOINTS, type JointName, SEGMENTS } from '../../shared/sequence3d/upconvert/rig.ts';
import { minus, plus } from '../../shared/sequence3d/upconvert/space.ts';
import { followDrag } from '../core/state/drag.ts';
import { jointLabel, moveJoint } from './rigging.ts';
import { useSequences } from './state.ts';
import type { Stage } from './view/Stage.ts';

/** In CSS pixels. */
const NUDGES: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Each segment, and the ties by which the limbs hang from the torso. */
const BONES = SEGMENTS.flatMap(({ from, to, parent }): [JointName, JointName][] =>
  parent === 0 && from !== 'neck'
    ? [
        [from, to],
        [from.endsWith('Hip') ? 'pelvis' : 'neck', from],
      ]
    : [[from, to]],
);

/** The skeleton over the first frame. A joint moves across the view, so its depth is set from another side. */
export function Joints({ stage, origin }: { stage: Stage; origin: Triple }): ReactNode {
  const { rig: history, draggedRig, joint: selected } = useSequences();
  if (!history) return null;
  const rig = draggedRig ?? history.present;
  const onScreen = (joint: JointName): Point | null => stage.project(minus(rig[joint], origin));
  const slid = (joint: JointName, by: Point): Triple => plus(stage.slide(minus(rig[joint], origin), by), origin);

  function press(event: PointerEvent, joint: JointName): void {
    if (event.button !== 0) return;
    useSequences.setState({ joint });
    let place: Triple | null = null;
    followDrag(event, {
      move({ clientX, clientY }: globalThis.PointerEvent): void {
        place = slid(joint, { x: clientX - event.clientX, y: clientY - event.clientY });
        useSequences.setState({ draggedRig: { ...rig, [joint]: place } });
      },
      cancel(): void {
        place = null;
        useSequences.setState({ draggedRig: null });
      },
      end: () => place && moveJoint(joint, place),
    });
  }

  function nudge(event: KeyboardEvent, joint: JointName): void {
    if (!Object.hasOwn(NUDGES, event.key)) return;
    event.preventDefault();
    const { x, y } = NUDGES[event.key];
    const gear = event.shiftKey ? 10 : 1;
    moveJoint(joint, slid(joint, { x: gear * x, y: gear * y }));
  }

  const path = BONES.map((ends) => ends.map(onScreen))
    .map(([from, to]) => (from && to ? `M${from.x} ${from.y}L${to.x} ${to.y}` : ''))
    .join('');
  return (
    <div className="joints">
      <svg aria-hidden>
        <path d={path} stroke="#121317" strokeWidth={4} opacity={0.6} />
        <path d={path} stroke="#fff" strokeWidth={1.5} />
      </svg>
      {JOINTS.map((joint) => {
        const at = onScreen(joint);
        return (
          at && (
            <button
              key={joint}
              type="button"
              title={jointLabel(joint)}
              aria-label={jointLabel(joint)}
              aria-pressed={joint === selected}
              style={{ left: at.x, top: at.y }}
              onFocus={() => useSequences.setState({ joint })}
              onPointerDown={(event) => press(event, joint)}
              onKeyDown={(event) => nudge(event, joint)}
            />
          )
        );
      })}
    </div>
  );
}
