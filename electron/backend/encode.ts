import type { Encoded, ExportTarget } from '../../shared/bridge.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { layerToSequence } from '../../shared/codecs/mesh2d/layerMotion.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { InputError } from '../../shared/errors.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import type { Bundle, Id, Layer, Project, Scene } from '../../shared/project/document.ts';
import { isTranslucentInside } from './pictures/translucency.ts';
import { vectorizeBundle } from './vectorizeBundle.ts';

export function layersOf(scene: Scene): Layer[] {
  return scene.actors.flatMap((actor) => actor.layers);
}

function exportSts(bundle: Bundle, onProgress: ProgressListener): Encoded {
  const { project, pictures } = vectorizeBundle(bundle, onProgress);
  const { bytes, warnings } = encodeSts(project);
  const translucent = project.scenes.flatMap(layersOf).filter(({ visible, source }) => {
    const picture = source && pictures[source.picture];
    return visible && picture && isTranslucentInside(picture);
  });
  const lost = translucent.map(
    ({ name }) => `Layer "${name}" is partly see-through; in .sts every point of a layer is opaque or clear.`,
  );
  return { bytes, warnings: [...warnings, ...lost] };
}

function exportMesh2(project: Project, layer: Id, method: Method): Encoded {
  const scene = project.scenes.find((candidate) => layersOf(candidate).some(({ id }) => id === layer));
  if (!scene) throw new InputError('the layer to export is not in the project');
  const { sequence, warnings } = layerToSequence(scene, layer);
  return { bytes: encodeMesh2([sequence], method), warnings };
}

export function encodeBundle(bundle: Bundle, target: ExportTarget, onProgress: ProgressListener): Encoded {
  switch (target.format) {
    case 'sts':
      return exportSts(bundle, onProgress);
    case 'mesh2':
      return exportMesh2(bundle.project, target.layer, target.method);
  }
}
