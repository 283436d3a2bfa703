import { type ReactNode, useState } from 'react';
import type { Scene } from '../../shared/document/document.ts';
import { retime, retimedLength } from '../../shared/editing/animating/retime.ts';
import { Fact, NumberField } from '../core/controls/fields.tsx';
import { count, trimNumber } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { projectClock } from '../core/state/clocks.ts';
import { ask } from '../core/state/dialogs.ts';
import { currentSubject, editScene, useEditor } from '../core/state/editor.ts';

export const MOST_FRAMES = 30000;

interface Timing {
  frameRate: number;
  slowdown: number;
}

/** The playhead stays at the same moment of the action. */
export async function retimeScene(): Promise<void> {
  const scene = currentSubject()?.scene;
  const timing = scene && (await ask<Timing>((answer) => <RetimeDialog scene={scene} onAnswer={answer} />));
  if (!scene || !timing) return;
  const moment = projectClock.frame / scene.frameRate;
  editScene('Retime', (now) => retime(now, timing.frameRate, timing.slowdown));
  useEditor.setState({ keys: [] });
  projectClock.seek(moment * timing.slowdown * timing.frameRate);
}

function RetimeDialog({ scene, onAnswer }: { scene: Scene; onAnswer(timing: Timing | null): void }): ReactNode {
  const [frameRate, setFrameRate] = useState(scene.frameRate);
  const [slowdown, setSlowdown] = useState(1);
  const length = retimedLength(scene, frameRate, slowdown);
  return (
    <Modal
      title="Retime"
      action="Retime"
      canSubmit={length <= MOST_FRAMES}
      onSubmit={() => onAnswer(slowdown === 1 && frameRate === scene.frameRate ? null : { frameRate, slowdown })}
      onCancel={() => onAnswer(null)}
    >
      <NumberField label="Slow down" unit="×" min={0.1} max={32} step={0.5} value={slowdown} onChange={setSlowdown} />
      <NumberField label="Frame rate" unit="fps" min={1} max={120} value={frameRate} onChange={setFrameRate} />
      <Fact label="Length">
        {count(length, 'frame')}, {trimNumber(length / frameRate)} s
      </Fact>
      {length > MOST_FRAMES && <p className="error-text">A scene may have {count(MOST_FRAMES, 'frame')}.</p>}
      <Hint>
        Nodes and all other keys are interpolated for the new frames.
        {scene.footage && ' Footage only repeats its frames: code the footage first to slow it down smoothly.'}
      </Hint>
    </Modal>
  );
}
