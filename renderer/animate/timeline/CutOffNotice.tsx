import { type ReactNode, useEffect, useState } from 'react';
import type { Id } from '../../../shared/document/document.ts';
import { isCutOff } from '../../../shared/editing/animating/framing.ts';
import { byId } from '../../../shared/editing/change.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { useDocument } from '../../core/state/document.ts';
import { stageCommands } from '../commands/stageCommands.ts';

/** It looks once the edits pause, and at few enough frames not to be felt. */
const PAUSE_MILLISECONDS = 300;
const PROBED_FRAMES = 12;

/** Offers a larger frame while a figure swings out of its own. */
export function CutOffNotice({ scene: id }: { scene: Id }): ReactNode {
  const scene = useDocument(({ history }) => byId(history?.present.scenes ?? [], id));
  const dragging = useDocument(({ gesture }) => gesture !== null);
  const [cutOff, setCutOff] = useState(false);
  useEffect(() => {
    if (!scene || dragging) return undefined;
    const look = (): void => setCutOff(isCutOff(scene, useDocument.getState().pictures, PROBED_FRAMES));
    const timer = setTimeout(look, PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [scene, dragging]);
  return (
    cutOff && (
      <CommandButton className="quiet-button warning" command={stageCommands.widenFrame} text="Cut off: widen frame" />
    )
  );
}
