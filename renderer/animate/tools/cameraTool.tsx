import { Video } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Pose3d } from '../../../shared/document/document.ts';
import { dolly, orbit, pan } from '../../../shared/editing/animating/camera.ts';
import { cameraTrack } from '../../../shared/editing/animating/sheet.ts';
import { focalLengthOf } from '../../../shared/runtime/projection.ts';
import { select } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { difference, sweepMeter } from '../../tools/pick.ts';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { cameraUnit } from '../channels.ts';
import { poseTracks } from '../keying.ts';
import { type CameraMove, useAnimate } from '../state.ts';
import { keyingHint } from './posing.ts';

const MOVES: CameraMove[] = ['Pan', 'Dolly', 'Orbit', 'Roll'];
/** For a drag across the whole frame, in radians. */
const ORBIT_ANGLE = Math.PI / 3;

/** The scene follows the pointer, so the camera goes the other way. */
function press(pointer: ToolPointer, { scene }: ToolSubject): ToolDrag {
  const unit = cameraUnit(scene);
  const focalLength = focalLengthOf(scene) / unit;
  const side = Math.max(scene.width, scene.height);
  const swept = sweepMeter({ x: scene.width / 2, y: scene.height / 2 });
  const chosen = pointer.shift ? 'Dolly' : useAnimate.getState().cameraMove;
  select({ kind: 'scene' });
  return {
    move({ point }: ToolPointer): void {
      const { x, y } = difference(point, pointer.point);
      const moves: Record<CameraMove, (camera: Pose3d) => Pose3d> = {
        Pan: (camera) => pan(camera, focalLength, { x: -Math.round(x) / unit, y: -Math.round(y) / unit }),
        Dolly: (camera) => dolly(camera, focalLength, 2 ** ((2 * (x - y)) / side)),
        Orbit: (camera) => orbit(camera, focalLength, (-ORBIT_ANGLE * y) / side, (ORBIT_ANGLE * x) / side),
        Roll: ({ position, rotation }) => ({
          position,
          rotation: { ...rotation, z: rotation.z - swept({ from: pointer.point, to: point }) },
        }),
      };
      poseTracks('Move camera', [cameraTrack], moves[chosen]);
    },
  };
}

function Options(): ReactNode {
  const chosen = useAnimate((state) => state.cameraMove);
  return (
    <fieldset className="segments" aria-label="A drag moves the camera by">
      {MOVES.map((cameraMove) => (
        <button
          key={cameraMove}
          type="button"
          className="quiet-button"
          aria-pressed={cameraMove === chosen}
          onClick={() => useAnimate.setState({ cameraMove })}
        >
          {cameraMove}
        </button>
      ))}
    </fieldset>
  );
}

/** The thirds of the frame, to compose by. */
function Overlay({ scene: { width, height } }: ToolSubject): ReactNode {
  const lines = [1 / 3, 2 / 3].flatMap((share) => [
    [0, height].map((y) => ({ x: share * width, y })),
    [0, width].map((x) => ({ x, y: share * height })),
  ]);
  return <Sketch draw={(pen) => pen.lines(lines, { color: `${inks.hovered}88`, dashed: true })} />;
}

export const cameraTool: Tool = {
  id: 'camera',
  label: 'Camera',
  icon: Video,
  shortcut: 'C',
  cursor: 'move',
  hint: keyingHint('Drag the scene to move the camera; with Shift, up goes nearer.'),
  press,
  Options,
  Overlay,
};
