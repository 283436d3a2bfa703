import { bundleFromPicture } from '../../shared/document/create.ts';
import { distanceToSegment } from '../../shared/geometry/vector.ts';
import { paint } from './hostPictures.ts';

export const FIGURE_SIZE = 160;
const [RED, BLUE] = [
  [220, 50, 40],
  [40, 90, 220],
];

/** Each part is what lies within a radius of a line. The legs are 8 pixels apart. */
export const figureParts = {
  leftArm: { from: { x: 62, y: 56 }, to: { x: 14, y: 56 }, radius: 6, color: BLUE },
  rightArm: { from: { x: 98, y: 56 }, to: { x: 146, y: 56 }, radius: 6, color: BLUE },
  leftLeg: { from: { x: 69, y: 96 }, to: { x: 69, y: 148 }, radius: 7, color: BLUE },
  rightLeg: { from: { x: 91, y: 96 }, to: { x: 91, y: 148 }, radius: 7, color: BLUE },
  head: { from: { x: 80, y: 24 }, to: { x: 80, y: 24 }, radius: 15, color: RED },
  body: { from: { x: 80, y: 57 }, to: { x: 80, y: 82 }, radius: 22, color: RED },
};

export function figurePicture(parts = Object.values(figureParts)) {
  return paint(FIGURE_SIZE, FIGURE_SIZE, (x, y) => {
    const centre = { x: x + 0.5, y: y + 0.5 };
    const part = parts.findLast(({ from, to, radius }) => distanceToSegment(centre, from, to) < radius);
    return part ? [...part.color, 255] : [0, 0, 0, 0];
  });
}

/** A gingerbread man on one layer, shown as a picture. */
export function figureBundle() {
  const bundle = bundleFromPicture('Figure', figurePicture(), 1);
  bundle.project.scenes[0].actors[0].layers[0].look = 'picture';
  return bundle;
}
