import { keyGroups, sceneGroups } from '../../animate/commands/menus.ts';
import { timelineCommands as timeline } from '../../animate/commands/timelineCommands.ts';
import { artCommands as art, cutModeCommands } from '../../art/commands.ts';
import type { Command, CommandGroup } from '../../core/command.ts';
import { motionCommands as motion } from '../../footage/commands.ts';
import { helpCommandsFor } from '../../help/commands.tsx';
import { inspectCommands as inspect } from '../../inspect/commands.ts';
import { rigCommands as rig } from '../../rig/commands.ts';
import { modeCommands, sequenceCommands as sequence } from '../../sequences/commands.ts';
import { playbackCommands as playback } from '../../timeline/commands.ts';
import { aidCommands as aid } from '../../tools/aids/commands.ts';
import { editCommands as edit, nudgeCommands } from './editCommands.ts';
import { fileCommands as file } from './fileCommands.ts';
import { draftCommands, toolCommands } from './toolCommands.ts';
import { canvasModeCommands, tabCommands, viewCommands as view } from './viewCommands.ts';
import { windowCommands } from './windowCommands.ts';

export const helpCommands = helpCommandsFor(commandGroups);

/** Separators stand between the groups. */
export const menus: { label: string; groups: Command[][] }[] = [
  {
    label: 'File',
    groups: [
      [file.open, file.openRecent, file.openWithMask, file.openVideo, file.openFrames],
      [file.openStream, file.openAsProject],
      [file.save, file.saveAs, file.export],
      [inspect.json, inspect.csv, inspect.svg],
      [file.close],
    ],
  },
  { label: 'Edit', groups: [[edit.undo, edit.redo], [edit.remove], [edit.raise, edit.lower]] },
  { label: 'Tools', groups: [toolCommands.rig, toolCommands.animate] },
  {
    label: 'Art',
    groups: [
      [art.reimport, art.reimportFrom],
      [art.removeBackground, ...cutModeCommands, art.nextCutMode],
      [art.hide, art.lock, art.group, art.ungroup],
      [art.resume],
    ],
  },
  {
    label: 'Skeleton',
    groups: [
      [rig.suggest, rig.humanoid],
      [rig.mirror, rig.split, rig.assign, rig.automaticWeights],
      [rig.selectAll, aid.lasso, aid.soft, aid.snap, aid.symmetry],
    ],
  },
  {
    label: 'Mesh',
    groups: [
      [motion.fitMesh, motion.gridMesh],
      [motion.attachVideo, motion.attachFrames],
      [motion.trackOn, motion.trackBack, motion.stopTracking],
      [motion.replaceSurface, motion.layLogo, motion.codeFootage],
    ],
  },
  { label: 'Scene', groups: [...sceneGroups, [motion.retime]] },
  { label: 'Keys', groups: keyGroups },
  {
    label: 'Timeline',
    groups: [
      [playback.play, playback.loop, timeline.loopStart, timeline.loopEnd, timeline.loopAll],
      [playback.first, playback.previous, playback.next, playback.last],
      [timeline.previousKey, timeline.nextKey, motion.previousAction, motion.nextAction],
      [timeline.dopeSheet, timeline.curves, timeline.allRows, timeline.zoomIn, timeline.zoomOut],
    ],
  },
  {
    label: '3D',
    groups: [
      [sequence.openFolder, sequence.openFile, sequence.openInspected, sequence.close],
      modeCommands,
      [sequence.wireframe, sequence.heat, sequence.up, sequence.follow],
      [sequence.measure, sequence.inspect],
      [sequence.propose, sequence.loadRig, sequence.saveRig, sequence.upconvert],
    ],
  },
  {
    label: 'View',
    groups: [
      [...tabCommands, view.swap],
      [...canvasModeCommands, view.handles, motion.footage, motion.trails, timeline.onion, timeline.paths],
      [inspect.overlays, inspect.search, inspect.goTo],
      [view.fit, view.actualSize, view.zoomIn, view.zoomOut],
      [windowCommands.history, windowCommands.nextPanel, windowCommands.previousPanel],
    ],
  },
  { label: 'Help', groups: [[helpCommands.palette, helpCommands.shortcuts]] },
];

/** For the palette and the shortcut sheet. The tools of Rig and of Animate share keys, so they are listed apart. */
function commandGroups(): CommandGroup[] {
  const tools: Command[] = [...toolCommands.rig, ...toolCommands.animate];
  return [
    ...menus.map(({ label, groups }) => ({
      title: label,
      commands: groups.flat().filter((command) => !tools.includes(command)),
    })),
    { title: 'Tools of Rig', commands: [...toolCommands.rig, ...draftCommands] },
    { title: 'Tools of Animate', commands: toolCommands.animate },
  ];
}

/** Where commands share a key, it goes to the first that is enabled. */
export const commands: Command[] = [
  ...draftCommands,
  ...menus.flatMap(({ groups }) => groups.flat()),
  ...nudgeCommands,
];
