import { newId, pictureId } from '../../shared/document/create.ts';
import type { MeshShape } from '../../shared/editing/meshes/recipe.ts';
import { layMesh, surfacesId } from '../../shared/tracking/layMesh.ts';
import { projectClock } from '../core/state/clocks.ts';
import { addPictures } from '../core/state/document.ts';
import { chooseTool, editLater, select } from '../core/state/editor.ts';
import { designOn, useDesign } from '../meshes/design.ts';
import { shownFootage } from './backdrop.ts';

/** On the frame at the playhead, which becomes the new layer's picture. */
export async function layOnFootage(shape: MeshShape): Promise<void> {
  const edit = editLater();
  projectClock.pause();
  chooseTool('animate', 'lay');
  const { frame } = projectClock;
  const picture = await shownFootage(frame);
  if (!picture) throw new Error('There is no footage at this frame to lay a mesh on.');
  const source = { picture: pictureId(picture), x: 0, y: 0, width: picture.width, height: picture.height };
  const mesh = await designOn(picture, source, shape, useDesign.getState().density);
  const id = newId();
  await edit('Lay mesh', (scene) => {
    addPictures({ [source.picture]: picture });
    select({ kind: 'layer' }, { actor: surfacesId(scene), layer: id });
    chooseTool('animate', 'track');
    return layMesh(scene, { id, source, mesh, frame });
  });
}
