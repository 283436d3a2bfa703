const pictureExtension = /\.(png|jpe?g|webp|gif|tiff?)$/i;

/**
 * The frames among a folder's sorted files: the longest series of pictures whose names differ only in their
 * numbers, or all pictures if there is no series. `strays` are the other pictures.
 */
export function findFrames(names: readonly string[]): { frames: string[]; strays: string[] } {
  const pictures = names.filter((name) => pictureExtension.test(name));
  const stems = pictures.map((name) => name.replace(pictureExtension, ''));
  // A series may mix formats, unless the same frame is there in two.
  const labels = new Set(stems).size < stems.length ? pictures : stems;
  const patterns = labels.map((label) => label.toLowerCase().replace(/\d+/g, '#'));
  const lengths = new Map<string, number>();
  for (const pattern of patterns) lengths.set(pattern, (lengths.get(pattern) ?? 0) + 1);
  const [longest, length] = [...lengths].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  const isFrame = (at: number): boolean => length < 2 || patterns[at] === longest;
  return { frames: pictures.filter((_, at) => isFrame(at)), strays: pictures.filter((_, at) => !isFrame(at)) };
}
