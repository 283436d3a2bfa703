import { useSyncExternalStore } from 'react';

function watchPixelRatio(onChange: () => void): () => void {
  const watching = new AbortController();
  // A query tells only of leaving its own ratio, so each change needs a new one.
  const watch = (): void => {
    const changed = (): void => {
      watch();
      onChange();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', changed, { once: true, signal: watching.signal });
  };
  watch();
  return () => watching.abort();
}

/** Device pixels to a CSS pixel. It changes when the window goes to another screen, or the page is zoomed. */
export function usePixelRatio(): number {
  return useSyncExternalStore(watchPixelRatio, () => devicePixelRatio);
}
