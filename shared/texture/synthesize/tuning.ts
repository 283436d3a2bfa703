/* The tuning parameters of 3.1.3.16, which the standard leaves open. Streams are fitted to these values. */

/** UL2 and UL1, in line widths: a line alone decides the colour up to the first, and has no say past the second. */
export const LINE_CORE = 1;
export const LINE_REACH = 2.2;
/** UP2 and UP1: the same for a patch, in radii. */
export const PATCH_CORE = 1.05;
export const PATCH_REACH = 1.25;
/** UB2 and UB1: the same for an area point, in area cells. */
export const AREA_CORE = 0.05;
export const AREA_REACH = 1.3;
/** BVS. */
export const AREA_SMOOTHNESS = 0.7;
/** FU, in pixels. */
export const FORBIDDEN_DISTANCE = 0.8;
/** UM1, in area cells. */
export const MARGIN_SPACING = 0.9;
/** UM2, in line widths, but never less than `LEAST_MARGIN` pixels, which clears the forbidden ones. */
export const MARGIN_DISTANCE = 1.6;
export const LEAST_MARGIN = 1.6;
/** D. */
export const END_STRETCH = 4;
/** DE, in segment lengths. */
export const END_FADE = 0.2;
/** This much of a width is put down to the source's pixels, and does not grow with the output scale. */
export const PIXEL_BLUR = 1;
