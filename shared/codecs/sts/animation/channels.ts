import type { BonePose, Place, Pose3d } from '../../../document/document.ts';
import type { Point } from '../../../geometry/vector.ts';

/** A kind of track as a row of numbers, all 0 at rest. */
export interface Channels<Value> {
  /** As in the field log. */
  names: readonly string[];
  split(value: Value): number[];
  join(numbers: readonly number[]): Value;
}

export const cameraChannels: Channels<Pose3d> = {
  names: ['posX', 'posY', 'posZ', 'rotX', 'rotY', 'rotZ'],
  split: ({ position, rotation }) => [position, rotation].flatMap(({ x, y, z }) => [x, y, z]),
  join: ([x, y, z, pitch, yaw, roll]) => ({ position: { x, y, z }, rotation: { x: pitch, y: yaw, z: roll } }),
};

export const placeChannels: Channels<Place> = {
  names: [...cameraChannels.names, 'locX', 'locY'],
  split: (place) => [...cameraChannels.split(place), place.offset.x, place.offset.y],
  join: (numbers) => ({ ...cameraChannels.join(numbers), offset: { x: numbers[6], y: numbers[7] } }),
};

export const joiningPointChannels: Channels<Point> = {
  names: ['offsetX', 'offsetY'],
  split: ({ x, y }) => [x, y],
  join: ([x, y]) => ({ x, y }),
};

/** Joints are coded by the change of the angle between their bones (3.1.6.6). */
export const boneChannels: Channels<BonePose> = {
  names: ['angle', 'stretch', 'bend'],
  split: ({ rotation, stretch, bend }) => [rotation, stretch - 1, bend],
  join: ([rotation, growth, bend]) => ({ rotation, stretch: growth + 1, bend }),
};
