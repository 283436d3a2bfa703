import { commandState, runCommand } from '../../core/command.ts';
import { shortcutOf } from '../../core/shortcut.ts';
import { useDialogs } from '../../core/state/dialogs.ts';
import { useLayout } from '../../core/state/layout.ts';
import { useSpaceBar } from '../../viewport/view.ts';
import { commands } from './registry.ts';

/** Keys that belong to the focused control for someone who moves about by keyboard. */
const CONTROL_KEYS = ['Tab', 'Space', 'Enter', 'Left', 'Right', 'Up', 'Down', 'Home', 'End'];
const TEXT_FIELDS = 'input:not([type=checkbox], [type=color], [type=range]), textarea';

function runShortcut(shortcut: string): boolean {
  const bound = commands.filter((command) => command.shortcuts?.includes(shortcut));
  const command = bound.find((candidate) => commandState(candidate).enabled);
  if (command) runCommand(command);
  // The browser's own Ctrl+S is never wanted, even while ours cannot run.
  return command !== undefined || (bound.length > 0 && shortcut.startsWith('CmdOrCtrl'));
}

/** Tab swaps Rig and Animate for someone working with the pointer. Any Tab that swaps nothing hands it back. */
function noteTab({ key }: KeyboardEvent): void {
  if (key === 'Tab') useLayout.setState({ movingFocus: true });
}

export function listenToKeyboard(): void {
  function keyDown(event: KeyboardEvent): void {
    const shortcut = shortcutOf(event);
    const target = event.target instanceof Element ? event.target : document.body;
    if (event.defaultPrevented || useDialogs.getState().dialogs.length > 0 || target.closest('[role=menu]')) return;
    if (target.matches(TEXT_FIELDS)) {
      noteTab(event);
      if (!commands.some(({ whileTyping, shortcuts }) => whileTyping && shortcuts?.includes(shortcut))) return;
      // Leaving the field commits it, so that what was typed is saved.
      if (shortcut.startsWith('CmdOrCtrl')) (target as HTMLElement).blur();
    }
    const { movingFocus } = useLayout.getState();
    const onControl =
      (target.matches('select, [type=range]') && shortcut !== 'Space') ||
      (movingFocus && !target.matches('body, .viewport'));
    if (CONTROL_KEYS.includes(shortcut) && (shortcut === 'Tab' ? movingFocus : onControl)) return;

    if (shortcut === 'Space') {
      if (!event.repeat) useSpaceBar.setState({ held: true, panned: false });
      event.preventDefault();
    } else if (runShortcut(shortcut)) {
      event.preventDefault();
    } else {
      noteTab(event);
    }
  }

  function keyUp(event: KeyboardEvent): void {
    const { held, panned } = useSpaceBar.getState();
    if (event.key !== ' ' || !held) return;
    event.preventDefault();
    useSpaceBar.setState({ held: false });
    if (!panned) runShortcut('Space');
  }

  window.addEventListener('keydown', keyDown);
  window.addEventListener('keyup', keyUp);
  window.addEventListener('blur', () => useSpaceBar.setState({ held: false }));
  window.addEventListener('pointerdown', () => {
    if (useLayout.getState().movingFocus) useLayout.setState({ movingFocus: false });
  });
}
