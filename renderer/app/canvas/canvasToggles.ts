import { timelineCommands } from '../../animate/commands/timelineCommands.ts';
import type { Command } from '../../core/command.ts';
import type { Tab } from '../../core/state/editor.ts';
import { aidCommands } from '../../tools/aids/commands.ts';

/** Switches that have an icon above the canvas. */
export const canvasToggles: Record<Tab, Command[]> = {
  rig: [aidCommands.symmetry],
  animate: [timelineCommands.onion, timelineCommands.paths],
  inspect: [],
  sequences: [],
};
