/** "1,204 bytes". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

export function trimNumber(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)));
}

/** Takes a decimal comma as well as a point. */
export function parseNumber(text: string): number | null {
  const value = Number(text.replace(',', '.').replace('−', '-'));
  return text.trim() !== '' && Number.isFinite(value) ? value : null;
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^.]+$/, '');
}
