import type { Command } from './command.ts';
import { editCommands as edit, nudgeCommands } from './editCommands.ts';
import { fileCommands as file } from './fileCommands.ts';
import { motionCommands as motion } from './motionCommands.ts';
import { playbackCommands as playback } from './playbackCommands.ts';
import { draftCommands, toolCommands } from './toolCommands.ts';
import { canvasModeCommands, tabCommands, viewCommands as view } from './viewCommands.ts';

/** Separators stand between the groups. */
export const menus: { label: string; groups: Command[][] }[] = [
  {
    label: 'File',
    groups: [
      [file.open, file.openWithMask, file.openVideo, file.openFrames],
      [file.openStream, file.openAsProject],
      [file.save, file.saveAs, file.export],
      [file.close],
    ],
  },
  { label: 'Edit', groups: [[edit.undo, edit.redo], [edit.remove], [edit.raise, edit.lower]] },
  { label: 'Tools', groups: [toolCommands.rig, toolCommands.animate] },
  {
    label: 'Mesh',
    groups: [
      [motion.fitMesh, motion.gridMesh],
      [motion.attachVideo, motion.attachFrames],
      [motion.trackOn, motion.trackBack, motion.stopTracking],
      [motion.replaceSurface, motion.layLogo, motion.codeClip],
    ],
  },
  {
    label: 'Timeline',
    groups: [
      [playback.play, playback.loop],
      [playback.first, playback.previous, playback.next, playback.last],
      [playback.previousKey, playback.nextKey, motion.previousAction, motion.nextAction],
      [playback.setKey, playback.closeLoop, motion.retime],
    ],
  },
  {
    label: 'View',
    groups: [
      [...tabCommands, view.swap],
      [...canvasModeCommands, view.handles, motion.footage, motion.trails],
      [view.fit, view.actualSize, view.zoomIn, view.zoomOut],
    ],
  },
];

/** Where commands share a key, it goes to the first that is enabled. */
export const commands: Command[] = [
  ...draftCommands,
  ...menus.flatMap(({ groups }) => groups.flat()),
  ...nudgeCommands,
];
