import { type Color, toRgb } from '../color.ts';
import type { Line, Texture } from '../primitives.ts';
import type { Memory } from './memory.ts';

/** The colours of one profile, in slot order. */
export const FAR_LEFT = 0;
export const MID_LEFT = 1;
export const CENTER = 2;
export const MID_RIGHT = 3;
export const FAR_RIGHT = 4;
export const PROFILE_SLOTS = 5;

/** Every colour of a texture has a numbered slot: first the profiles, line by line, then area points, then patches. */
export interface Slots {
  /** By line: the first slot of its first profile. */
  lines: number[];
  areaPoints: number;
  patches: number;
  count: number;
}

export function slotsOf({ lines, areaPoints, patches }: Texture): Slots {
  let count = 0;
  const lineSlots = lines.map((line) => {
    count += line.points.length * PROFILE_SLOTS;
    return count - line.points.length * PROFILE_SLOTS;
  });
  const firstPatch = count + areaPoints.length;
  return { lines: lineSlots, areaPoints: count, patches: firstPatch, count: firstPatch + patches.length };
}

/** An outline shows its inner colours on both sides, so that its antialiased rim has no fringe. */
function profileColors(line: Line, index: number): (Color | null)[] {
  if (line.kind === 'stripe') return [null, null, line.profiles[index].center, null, null];
  const { farLeft, midLeft, midRight, farRight } = line.profiles[index];
  const center = line.kind === 'ridge' ? line.profiles[index].center : null;
  if (line.contour === 'outsideLeft') return [farRight, midRight, center, midRight, farRight];
  if (line.contour === 'outsideRight') return [farLeft, midLeft, center, midLeft, farLeft];
  return [farLeft, midLeft, center, midRight, farRight];
}

/** The RGB of every slot. */
export function paletteOf(texture: Texture, slots: Slots, memory: Memory): Float32Array {
  const colors = memory.floats(slots.count * 3);
  const put = (slot: number, color: Color | null): void => {
    if (!color) return;
    const rgb = toRgb(color);
    colors[slot * 3] = rgb[0];
    colors[slot * 3 + 1] = rgb[1];
    colors[slot * 3 + 2] = rgb[2];
  };
  let slot = 0;
  for (const line of texture.lines) {
    for (let index = 0; index < line.points.length; index++) {
      for (const color of profileColors(line, index)) put(slot++, color);
    }
  }
  for (slot = slots.areaPoints; slot < slots.patches; slot++)
    put(slot, texture.areaPoints[slot - slots.areaPoints].color);
  for (; slot < slots.count; slot++) put(slot, texture.patches[slot - slots.patches].color);
  return colors;
}
