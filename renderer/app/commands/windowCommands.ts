import { History } from 'lucide-react';
import type { Command } from '../../core/command.ts';
import { editedSubject } from '../../core/state/editor.ts';
import { useLayout } from '../../core/state/layout.ts';

const PANELS = '.title-bar, .tool-bar, .tool-rail, .viewport, .pane, .start';
const FOCUSABLE = ':is(button, input, select):enabled:not([tabindex="-1"]), [tabindex="0"]';

/** Takes the focus to the next panel that has a control, without passing through all the rows between. */
function focusPanel(step: 1 | -1): void {
  const panels = [...document.querySelectorAll<HTMLElement>(PANELS)].flatMap((panel) => {
    const entrance = panel.matches(FOCUSABLE) ? panel : panel.querySelector<HTMLElement>(FOCUSABLE);
    return entrance ? [{ panel, entrance }] : [];
  });
  const at = panels.findLastIndex(({ panel }) => panel.contains(document.activeElement));
  panels.at((Math.max(at, step < 0 ? 0 : -1) + step) % panels.length)?.entrance.focus();
  useLayout.setState({ movingFocus: true });
}

export const windowCommands = {
  history: {
    id: 'view.history',
    label: 'History panel',
    icon: History,
    shortcuts: ['CmdOrCtrl+Shift+H'],
    enabled: () => editedSubject() !== null,
    active: () => useLayout.getState().showHistory,
    run: () => useLayout.setState(({ showHistory }) => ({ showHistory: !showHistory })),
  },
  nextPanel: {
    id: 'view.nextPanel',
    label: 'Next panel',
    shortcuts: ['F6'],
    whileTyping: true,
    run: () => focusPanel(1),
  },
  previousPanel: {
    id: 'view.previousPanel',
    label: 'Previous panel',
    shortcuts: ['Shift+F6'],
    whileTyping: true,
    run: () => focusPanel(-1),
  },
} satisfies Record<string, Command>;
