import { createProject, createScene } from '../../shared/document/create.ts';
import type { FootageLink } from '../../shared/document/document.ts';
import { createSurfaces } from '../../shared/tracking/layMesh.ts';
import { withoutExtension } from '../core/controls/format.ts';
import { gestureEnded } from '../core/state/document.ts';
import { chooseTool, editLater, useEditor } from '../core/state/editor.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { adoptProject } from '../files/adopt.ts';
import type { FootageFacts, FootageFile } from './frameSource.ts';
import { linkTo, openReader } from './reader.ts';

async function examine(link: FootageLink): Promise<FootageFacts | null> {
  const facts = await runJob(`Opening ${link.name}`, async (_, signal) => (await openReader(link, signal)).facts);
  for (const warning of facts?.warnings ?? []) tell('warning', `${link.name}: ${warning}`);
  return facts;
}

/** A new project of the footage's size, rate and length, ready for a mesh to be laid. */
export async function openFootage(source: FootageFile): Promise<void> {
  const footage = linkTo(source);
  const facts = await examine(footage);
  if (!facts) return;
  const name = withoutExtension(footage.name);
  const scene = createScene(name, facts, { frameRate: facts.frameRate, frameCount: facts.frameCount, footage });
  const project = createProject([{ ...scene, actors: [createSurfaces(scene)] }]);
  await gestureEnded();
  if (!(await adoptProject({ project, pictures: {} }, name, null))) return;
  useEditor.setState({ tab: 'animate' });
  chooseTool('animate', 'lay');
}

/** For the open scene: footage that has moved, or its first. A scene without footage grows to the footage's length. */
export async function attachFootage(source: FootageFile): Promise<void> {
  const edit = editLater();
  const link = linkTo(source);
  const facts = await examine(link);
  if (!facts) return;
  await edit('Choose footage', (scene) => ({
    ...scene,
    footage: { ...link, step: scene.footage?.step ?? 1 },
    frameCount: scene.footage ? scene.frameCount : Math.max(scene.frameCount, facts.frameCount),
  }));
  useEditor.setState({ tab: 'animate', showFootage: true });
}
