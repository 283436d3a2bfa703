import { timelineCommands } from '../animate/commands/timelineCommands.ts';
import { aidCommands } from '../commands/aidCommands.ts';
import type { Command } from '../commands/command.ts';
import type { Tab } from '../state/editor.ts';

/** Switches that have an icon above the canvas. */
export const canvasToggles: Record<Tab, Command[]> = {
  rig: [aidCommands.symmetry],
  animate: [timelineCommands.onion, timelineCommands.paths],
  inspect: [],
  sequences: [],
};
