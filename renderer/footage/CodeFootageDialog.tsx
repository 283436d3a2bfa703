import { type ReactNode, useState } from 'react';
import type { Bundle, FootageLink, Scene } from '../../shared/document/document.ts';
import { withCodedFootage } from '../../shared/tracking/layMesh.ts';
import { NumberField } from '../core/controls/fields.tsx';
import { count } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { ask } from '../core/state/dialogs.ts';
import { addPictures } from '../core/state/document.ts';
import { currentSubject, editLater, showResult, useEditor } from '../core/state/editor.ts';
import { reportProgress, runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { footageFrame, openReader } from './reader.ts';

interface Settings {
  spacing: number;
  leastPsnr: number;
}

/** Nodes across the longer side, to begin with. */
const USUAL_COLUMNS = 22;

function code(scene: Scene, footage: FootageLink, settings: Settings): Promise<Bundle | null> {
  return runJob(`Coding ${footage.name}`, async (job, signal) => {
    const { facts, worker } = await openReader(footage, signal, (done) => reportProgress(job, done));
    const frames = Array.from({ length: scene.frameCount }, (_, frame) => footageFrame(footage, frame));
    const present = frames.filter((frame) => frame < facts.frameCount);
    return worker.codeFootage('Footage', present, { ...settings, frameRate: scene.frameRate });
  });
}

/** Turns the footage into layers of the project, which can be exported and slowed down. */
export async function askAndCodeFootage(): Promise<void> {
  const scene = currentSubject()?.scene;
  if (!scene?.footage) return;
  const { footage } = scene;
  const edit = editLater();
  const settings = await ask<Settings>((answer) => <CodeFootageDialog scene={scene} onAnswer={answer} />);
  const coded = settings && (await code(scene, footage, settings));
  if (!coded) return;
  const [{ actors, frameCount }] = coded.project.scenes;
  await edit('Code footage', (now) => {
    if (now.footage?.step !== footage.step)
      throw new Error('The coded footage was dropped, because the timing changed meanwhile.');
    addPictures(coded.pictures);
    useEditor.setState({ showFootage: false });
    showResult();
    tell('note', `Coded ${count(frameCount, 'frame')} as ${count(actors[0].layers.length, 'key picture')}`);
    return withCodedFootage(now, actors[0]);
  });
}

function CodeFootageDialog({
  scene,
  onAnswer,
}: {
  scene: Scene;
  onAnswer(settings: Settings | null): void;
}): ReactNode {
  const [spacing, setSpacing] = useState(Math.max(8, Math.round(Math.max(scene.width, scene.height) / USUAL_COLUMNS)));
  const [leastPsnr, setLeastPsnr] = useState(26);
  return (
    <Modal
      title="Code footage"
      action="Code"
      onSubmit={() => onAnswer({ spacing, leastPsnr })}
      onCancel={() => onAnswer(null)}
    >
      <NumberField label="Grid" unit="px" whole min={4} max={512} value={spacing} onChange={setSpacing} />
      <NumberField label="Least PSNR" unit="dB" min={10} max={50} value={leastPsnr} onChange={setLeastPsnr} />
      <Hint>
        A grid carries each key picture along with the footage. Where the two match worse than the least PSNR, the next
        key picture starts. The result lies behind your layers, and exports as .meshpack.
      </Hint>
    </Modal>
  );
}
