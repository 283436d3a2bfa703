import { useVirtualizer } from '@tanstack/react-virtual';
import { X } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useEffect, useId, useRef } from 'react';
import { goToStep, stepsOf } from '../../../shared/editing/history.ts';
import { clamp } from '../../../shared/geometry/vector.ts';
import { Hint } from '../../core/controls/panels.tsx';
import { travel, useDocument } from '../../core/state/document.ts';
import { useLayout } from '../../core/state/layout.ts';

const ROW_HEIGHT = 24;

/** Every state that undo and redo can reach, the oldest first. Choosing one goes there. */
export const HistoryPanel = memo(function HistoryPanel(): ReactNode {
  const history = useDocument((state) => state.history);
  const saved = useDocument((state) => (state.path ? state.saved : null));
  const steps = history ? stepsOf(history) : [];
  const present = history?.past.length ?? 0;
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: steps.length,
    getScrollElement: () => list.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  });
  useEffect(() => rows.scrollToIndex(present), [rows, present]);

  const goTo = (step: number): void => travel((now) => goToStep(now, clamp(step, 0, steps.length - 1)));
  function keyDown(event: KeyboardEvent): void {
    const step = { ArrowUp: present - 1, ArrowDown: present + 1, Home: 0, End: steps.length }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    goTo(step);
  }

  return (
    <section className="pane history" aria-label="History">
      <header className="bar">
        <h2 className="grow">History</h2>
        <button
          type="button"
          className="quiet-button"
          aria-label="Close history"
          onClick={() => useLayout.setState({ showHistory: false })}
        >
          <X />
        </button>
      </header>
      <div
        ref={list}
        className="pane-body"
        role="listbox"
        tabIndex={0}
        aria-label="Steps"
        aria-activedescendant={`${id}${present}`}
        onKeyDown={keyDown}
      >
        <div style={{ position: 'relative', height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the list takes the keys.
            // biome-ignore lint/a11y/useFocusableInteractive: and the focus.
            <div
              key={index}
              id={`${id}${index}`}
              className="list-row"
              role="option"
              aria-selected={index === present}
              aria-posinset={index + 1}
              aria-setsize={steps.length}
              data-undone={index > present}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => goTo(index)}
            >
              <span className="truncate grow">{steps[index].label ?? 'Start'}</span>
              {steps[index].state === saved && <span className="tally">saved</span>}
            </div>
          ))}
        </div>
      </div>
      {steps.length === 1 && <Hint>Each edit will be listed here. Click one to go back to it.</Hint>}
    </section>
  );
});
