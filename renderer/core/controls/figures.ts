/** "1,204" or "0.37": a fraction shows only where there is one. */
export function figure(value: number, decimals = 2): string {
  const [whole, fraction] = String(Number(value.toFixed(decimals))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function bitCount(bits: number): string {
  // A token that was all but certain still costs something.
  if (bits > 1e-9 && bits < 0.01) return `${bits.toPrecision(1)} bits`;
  return `${figure(bits, bits < 1000 ? 2 : 0)} ${bits === 1 ? 'bit' : 'bits'}`;
}

export function hexadecimal(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}
