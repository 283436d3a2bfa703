import { createActor, createLayer, createProject, createScene } from '../../document/create.ts';
import type { Bundle } from '../../document/document.ts';
import { LONGEST_SIDE } from '../../document/limits.ts';
import { nodeKeys } from '../../document/mesh/nodeKeys.ts';
import { boundsOf } from '../../geometry/coordinates.ts';
import { restPlace } from '../../runtime/tracks.ts';
import { defaultLevel } from '../../texture/vectorize/settings.ts';
import { firstMesh, type TimedMeshes } from './sequence.ts';

/** A scene that plays bare meshes, a layer for each. Nodes keep their coordinates; the actor moves them into view. */
export function sequencesToBundle(name: string, { frameRate, sequences }: TimedMeshes): Bundle {
  const { x, y, width, height } = boundsOf(sequences.flatMap(({ frames }) => frames));
  const offset = { x: Math.max(0, Math.ceil(-x)), y: Math.max(0, Math.ceil(-y)) };
  const sideTo = (end: number): number => Math.min(Math.ceil(end), LONGEST_SIDE);
  const size = { width: sideTo(x + width + offset.x), height: sideTo(y + height + offset.y) };
  const actor = createActor(name, size, defaultLevel);
  if (offset.x > 0 || offset.y > 0)
    actor.tracks.place.push({ frame: 0, value: { ...restPlace, offset }, easing: 'linear' });

  let frameCount = 0;
  for (const [index, sequence] of sequences.entries()) {
    const mesh = firstMesh(sequence);
    const span = { first: frameCount, last: frameCount + sequence.frames.length - 1 };
    const layer =
      sequences.length > 1 ? createLayer(`Mesh ${index + 1}`, { mesh, span }) : createLayer('Mesh', { mesh });
    actor.layers.push(layer);
    actor.tracks.nodes[layer.id] = nodeKeys(mesh.nodes, sequence.frames, span.first);
    frameCount = span.last + 1;
  }
  return {
    project: createProject([createScene(name, size, { frameRate, frameCount, actors: [actor] })]),
    pictures: {},
  };
}
