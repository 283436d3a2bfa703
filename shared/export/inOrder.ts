/** Works on up to `ahead` items at once, and gives the results in order. A slow reader holds the work back. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A failure is reported when its turn comes, or not at all if an earlier one has ended the reading.
    result.catch(() => {});
    underWay.push(result);
    if (underWay.length >= ahead) yield* underWay.splice(0, 1);
  }
  while (underWay.length > 0) yield* underWay.splice(0, 1);
}
