import type { Command } from '../../core/command.ts';
import { castCommands as cast } from './castCommands.ts';
import { keyCommands as keys } from './keyCommands.ts';
import { presetCommands, stageCommands as stage } from './stageCommands.ts';

export const keyGroups: Command[][] = [
  [keys.autoKey, keys.set, keys.hold, keys.reset, keys.closeLoop],
  [keys.selectAll, keys.cut, keys.copy, keys.paste],
  [keys.earlier, keys.later, keys.reverse],
  [stage.pin, stage.flipBend, stage.spring],
  presetCommands,
];

export const sceneGroups: Command[][] = [
  [cast.addActor, cast.addScene],
  [cast.duplicate, cast.remove, cast.moveUp, cast.moveDown],
  [stage.fitFrame, stage.widenFrame, stage.spread],
];
