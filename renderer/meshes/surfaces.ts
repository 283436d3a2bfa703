import type { Id, Scene } from '../../shared/document/document.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { boundsAround } from '../../shared/runtime/layerBounds.ts';
import { layLogo, replaceSurface, type SurfaceEdit } from '../../shared/tracking/surfaces.ts';
import { fileName, withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { addPictures } from '../core/state/document.ts';
import { currentSubject, editLater, select, selectedNodes, showResult } from '../core/state/editor.ts';
import { runJob } from '../core/state/jobs.ts';
import { chooseFileToOpen } from '../files/choose.tsx';
import { pictureFilter } from '../files/filters.ts';

type Dress = (scene: Scene, layer: Id, picture: Bitmap, name: string) => SurfaceEdit;

async function dressCurrentLayer(label: string, dress: Dress): Promise<void> {
  const layer = currentSubject()?.layer;
  const edit = editLater();
  const path = layer && (await chooseFileToOpen(label, pictureFilter));
  const picture = path && (await runJob(`Reading ${fileName(path)}`, (job) => backend.readPicture(job, path)));
  if (!layer || !path || !picture) return;
  let shown = layer.id;
  await edit(label, (scene) => {
    const dressed = dress(scene, layer.id, picture, withoutExtension(fileName(path)));
    addPictures(dressed.pictures);
    shown = dressed.layer;
    return dressed.scene;
  });
  select({ kind: 'layer' }, { layer: shown });
  showResult();
}

export function chooseSurface(): Promise<void> {
  return dressCurrentLayer('Replace surface', replaceSurface);
}

/** Between the selected nodes if they span an area, and otherwise in the middle. */
export function chooseLogo(): Promise<void> {
  const layer = currentSubject()?.layer;
  const around = boundsAround(selectedNodes(layer).flatMap((node) => layer?.mesh?.nodes[node] ?? []));
  const area = around.width > 0 && around.height > 0 ? around : undefined;
  return dressCurrentLayer('Lay logo', (scene, id, picture, name) => layLogo(scene, id, name, picture, area));
}
