/** The tuning parameters of 3.1.3.16, which the standard leaves open. Streams are fitted to these values. */
export const tuning = {
  /** UL2 and UL1, in line widths: a line alone decides the colour up to the first, and has no say past the second. */
  lineCore: 1,
  lineReach: 2.2,
  /** UP2 and UP1: the same for a patch, in radii. */
  patchCore: 1.05,
  patchReach: 1.25,
  /** UB2 and UB1: the same for an area point, in area cells. */
  areaCore: 0.05,
  areaReach: 1.3,
  /** BVS. */
  areaSmoothness: 0.7,
  /** FU, in pixels. */
  forbiddenDistance: 0.8,
  /** UM1, in area cells. */
  marginSpacing: 0.5,
  /** UM2, in line widths, but never less than `leastMargin` pixels, which clears the forbidden ones. */
  marginDistance: 1.6,
  leastMargin: 1.6,
  /** D. */
  endStretch: 4,
  /** DE, in segment lengths. */
  endFade: 0.2,
  /** This much of a width is put down to the source's pixels, and does not grow with the output scale. */
  pixelBlur: 1,
};
