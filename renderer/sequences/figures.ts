/** A share of the mesh's size, to three digits: "0.0123%". */
export function percent(share: number): string {
  return `${(100 * share).toLocaleString('en-US', { maximumSignificantDigits: 3 })}%`;
}

export function decibels(psnr: number): string {
  return `${psnr.toFixed(1)} dB`;
}
