import type { ExportTarget, TextureChoice } from '../../shared/bridge/bridge.ts';
import type { Encoded } from '../../shared/codecs/encoded.ts';
import { aboutLayers, usualFormat } from '../../shared/codecs/losses.ts';
import { economizeMotion } from '../../shared/codecs/mesh2d/economize.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { layerToSequence } from '../../shared/codecs/mesh2d/layerMotion.ts';
import { encodeMeshpack, type MeshpackSettings } from '../../shared/codecs/meshpack/encode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import type { Bundle, Layer, Project, Scene } from '../../shared/document/document.ts';
import { InputError } from '../../shared/errors.ts';
import { isTranslucentInside } from '../../shared/image/translucency.ts';
import { type ProgressListener, progressPart } from '../../shared/progress.ts';
import { encodePng } from './pictures/png.ts';
import { encodeWebp } from './pictures/webp.ts';
import { playerPage } from './playerPage.ts';
import { vectorizeBundle, vectorizeShown } from './vectorizeBundle.ts';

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
  const lost = aboutLayers(
    translucent.map(({ name }) => [name, 'is partly see-through; in .sts every point of a layer is opaque or clear.']),
  );
  return { bytes, warnings: [...warnings, ...lost] };
}

function exportMesh2(project: Project, { layer, method, economize }: ExportTarget & { format: 'mesh2' }): Encoded {
  const scene = project.scenes.find((candidate) => layersOf(candidate).some(({ id }) => id === layer));
  if (!scene) throw new InputError('the layer to export is not in the project');
  const { sequence, warnings } = layerToSequence(scene, layer);
  return { bytes: encodeMesh2([economize ? economizeMotion(sequence) : sequence], method), warnings };
}

const textureSettings: Record<TextureChoice, MeshpackSettings> = {
  mixed: { encodePicture: encodeWebp },
  webp: { look: 'picture', encodePicture: encodeWebp },
  png: { look: 'picture', encodePicture: encodePng },
  synthesized: { look: 'synthesized', encodePicture: encodeWebp },
};

export const textureChoices = Object.keys(textureSettings) as TextureChoice[];

function exportMeshpack(bundle: Bundle, texture: TextureChoice, onProgress: ProgressListener): Promise<Encoded> {
  const settings = textureSettings[texture];
  const vectorized = vectorizeShown(bundle, progressPart(onProgress, 0, 0.5), settings.look);
  return encodeMeshpack(vectorized, settings, progressPart(onProgress, 0.5, 1));
}

export async function encodeBundle(
  bundle: Bundle,
  target: ExportTarget,
  onProgress: ProgressListener,
): Promise<Encoded> {
  switch (target.format) {
    case 'sts':
      return exportSts(bundle, onProgress);
    case 'html': {
      const { project } = bundle;
      const stream =
        usualFormat(project) === 'meshpack'
          ? exportMeshpack(bundle, 'mixed', onProgress)
          : exportSts(bundle, onProgress);
      return playerPage(project, await stream);
    }
    case 'mesh2':
      return exportMesh2(bundle.project, target);
    case 'meshpack':
      return exportMeshpack(bundle, target.texture, onProgress);
  }
}
