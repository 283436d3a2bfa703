import type { Scene } from '../../shared/document/document.ts';
import type { SheetTrack } from '../../shared/editing/animating/sheet.ts';
import { type Channel, channel } from '../../shared/editing/animating/values.ts';
import { byId } from '../../shared/editing/change.ts';
import type { Unit } from '../../shared/runtime/tracks.ts';
import { trackKinds } from '../../shared/runtime/tracks.ts';

const DEGREES = 180 / Math.PI;

export const stretchRange = { min: 0.05, max: 20 };

/** The pixels by which a world unit of the camera's moves it against the first actor. */
export function cameraUnit({ actors }: Scene): number {
  return actors.at(0)?.worldUnit ?? 1;
}

/** The numbers of a track that fields and curves show. */
export function channelsOf(scene: Scene, { kind, actor: id }: SheetTrack): Channel[] {
  const actor = byId(scene.actors, id);
  const worldUnit = actor?.worldUnit ?? cameraUnit(scene);
  const units: Record<Unit, [sign: string, scale: number, limits?: Partial<Channel>]> = {
    world: ['px', worldUnit],
    pixels: ['px', 1],
    radians: ['°', DEGREES],
    factor: ['×', 1, { step: 0.01, ...stretchRange }],
  };
  // The studio moves actors by their position, but a stream may come with offsets.
  const hasOffset = actor?.tracks.place.some(({ value: { offset } }) => offset.x !== 0 || offset.y !== 0);
  return Object.entries(trackKinds[kind].shown)
    .filter(([path]) => hasOffset || !path.startsWith('offset.'))
    .map(([path, [label, unit]]) => {
      const [sign, scale, limits] = units[unit];
      // Depth shows less than a move across does.
      return channel(label, sign, path, scale, path === 'position.z' ? { step: 5 } : limits);
    });
}
