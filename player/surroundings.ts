interface SurroundingsListener {
  /** The element has come into view or left it, as by scrolling or a change of tab. */
  onSeen(isSeen: boolean): void;
  /** Its size in the screen's pixels may have changed. */
  onResize(): void;
  onReducedMotion(): void;
}

const REDUCED_MOTION = '(prefers-reduced-motion: reduce)';

export function prefersReducedMotion(): boolean {
  return matchMedia(REDUCED_MOTION).matches;
}

/** Follows what the page and the system do around an element. Returns the function that stops it. */
export function watchSurroundings(element: Element, listener: SurroundingsListener): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;

  let isOnScreen = false;
  const tellSeen = (): void => listener.onSeen(isOnScreen && !document.hidden);
  const crossings = new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    tellSeen();
  });
  crossings.observe(element);
  document.addEventListener('visibilitychange', tellSeen, { signal });

  const sizes = new ResizeObserver(listener.onResize);
  sizes.observe(element);
  // A query can only tell that the pixel ratio is no longer the one that it names.
  const watchPixelRatio = (): void => {
    const onChange = (): void => {
      watchPixelRatio();
      listener.onResize();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { signal, once: true });
  };
  watchPixelRatio();

  matchMedia(REDUCED_MOTION).addEventListener('change', ({ matches }) => matches && listener.onReducedMotion(), {
    signal,
  });

  return () => {
    stopping.abort();
    crossings.disconnect();
    sizes.disconnect();
  };
}
