import type { Scene } from '../../shared/document/document.ts';
import type { SheetTrack } from '../../shared/editing/animating/sheet.ts';
import { type Channel, channel } from '../../shared/editing/animating/values.ts';
import { byId } from '../../shared/editing/change.ts';

const DEGREES = 180 / Math.PI;

export const stretchRange = { min: 0.05, max: 20 };

/** The pixels by which a world unit of the camera's moves it against the first actor. */
export function cameraUnit({ actors }: Scene): number {
  return actors.at(0)?.worldUnit ?? 1;
}

/** Moves and turns by turns, since they stand in two columns. */
function poseChannels(worldUnit: number): Channel[] {
  return [
    channel('X', 'px', 'position.x', worldUnit),
    channel('Rotation', '°', 'rotation.z', DEGREES),
    channel('Y', 'px', 'position.y', worldUnit),
    channel('Tilt', '°', 'rotation.x', DEGREES),
    channel('Z', 'px', 'position.z', worldUnit, { step: 5 }),
    channel('Turn', '°', 'rotation.y', DEGREES),
  ];
}

/** The numbers of a track that fields and curves show. A mesh has too many to show any. */
export function channelsOf(scene: Scene, { kind, actor: id }: SheetTrack): Channel[] {
  const actor = byId(scene.actors, id);
  switch (kind) {
    case 'camera':
      return poseChannels(cameraUnit(scene));
    case 'place': {
      // The studio moves actors by their position, but a stream may come with offsets.
      const hasOffset = actor?.tracks.place.some(({ value: { offset } }) => offset.x !== 0 || offset.y !== 0);
      const offsets = [channel('dX', 'px', 'offset.x'), channel('dY', 'px', 'offset.y')];
      return [...poseChannels(actor?.worldUnit ?? 1), ...(hasOffset ? offsets : [])];
    }
    case 'bones':
      return [
        channel('Rotation', '°', 'rotation', DEGREES),
        channel('Stretch', '×', 'stretch', 1, { step: 0.01, ...stretchRange }),
        channel('Bend', 'px', 'bend'),
      ];
    case 'joiningPoints':
      return [channel('X', 'px', 'x'), channel('Y', 'px', 'y')];
    case 'nodes':
      return [];
  }
}
