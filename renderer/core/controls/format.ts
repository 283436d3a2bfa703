/** "1,204 bytes". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? noun : plural}`;
}

export function trimNumber(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)));
}

/** Takes a decimal comma as well as a point, spaces between digits, and the field's own unit. */
export function parseNumber(text: string, unit = ''): number | null {
  const plain = text.replace(unit, '').replace(/\s/g, '').replace(',', '.').replace('−', '-');
  return plain !== '' && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** With its closing separator. */
export function folderOf(path: string): string {
  return path.slice(0, path.length - fileName(path).length);
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^.]+$/, '');
}
