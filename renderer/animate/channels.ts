import { type Channel, channel } from '../../shared/animation/values.ts';
import type { Scene } from '../../shared/project/document.ts';
import { byId } from '../../shared/project/edits/change.ts';
import type { SheetTrack } from '../../shared/project/edits/sheet.ts';

const DEGREES = 180 / Math.PI;

export const stretchRange = { min: 0.05, max: 20 };

/** The pixels by which a world unit of the camera's moves it against the first actor. */
export function cameraUnit({ actors }: Scene): number {
  return actors.at(0)?.worldUnit ?? 1;
}

function poseChannels(worldUnit: number, names: [depth: string, x: string, y: string, z: string]): Channel[] {
  return [
    channel('X', 'px', 'position.x', worldUnit),
    channel('Y', 'px', 'position.y', worldUnit),
    channel(names[0], 'px', 'position.z', worldUnit, { step: 5 }),
    channel(names[3], '°', 'rotation.z', DEGREES),
    channel(names[1], '°', 'rotation.x', DEGREES),
    channel(names[2], '°', 'rotation.y', DEGREES),
  ];
}

/** The numbers of a track that fields and curves show. A mesh has too many to show any. */
export function channelsOf(scene: Scene, { kind, actor: id }: SheetTrack): Channel[] {
  const actor = byId(scene.actors, id);
  switch (kind) {
    case 'camera':
      return poseChannels(cameraUnit(scene), ['Dolly', 'Tilt', 'Pan', 'Roll']);
    case 'place': {
      // The studio moves actors by their position, but a stream may come with offsets.
      const hasOffset = actor?.tracks.place.some(({ value: { offset } }) => offset.x !== 0 || offset.y !== 0);
      const offsets = [channel('Offset X', 'px', 'offset.x'), channel('Offset Y', 'px', 'offset.y')];
      return [...poseChannels(actor?.worldUnit ?? 1, ['Z', 'Tilt', 'Turn', 'Rotation']), ...(hasOffset ? offsets : [])];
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
