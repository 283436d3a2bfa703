import { distance, type Point } from '../../../shared/geometry/vector.ts';
import { beginGesture, endGesture } from './document.ts';

/** In CSS pixels. A press that strays less is a click. */
const DRAG_THRESHOLD = 3;

interface DragHandlers {
  /** Whatever it edits starts from the document as it was at the press, so it works from the whole way travelled. */
  move?(event: PointerEvent): void;
  /** The press was released where it began. */
  click?(): void;
  /** Esc, or the system took the pointer. The document is restored without the handler's help. */
  cancel?(): void;
  end?(): void;
}

/** Follows a press until its release, as one undo step. */
export function followDrag(press: { clientX: number; clientY: number }, handlers: DragHandlers): void {
  const start: Point = { x: press.clientX, y: press.clientY };
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let dragging = false;

  function finish(outcome: 'keep' | 'discard'): void {
    listening.abort();
    if (outcome === 'discard') handlers.cancel?.();
    else if (!dragging) handlers.click?.();
    endGesture(outcome);
    handlers.end?.();
  }

  function move(event: PointerEvent): void {
    dragging ||= distance(start, { x: event.clientX, y: event.clientY }) >= DRAG_THRESHOLD;
    if (dragging) handlers.move?.(event);
  }

  // No command runs during a drag: it would act on a document that is only provisional.
  function keyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    event.preventDefault();
    if (event.key === 'Escape') finish('discard');
  }

  // Text that is still being typed takes effect first, as a step of its own.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  beginGesture();
  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', () => finish('keep'), options);
  window.addEventListener('pointercancel', () => finish('discard'), options);
  window.addEventListener('keydown', keyDown, options);
}
