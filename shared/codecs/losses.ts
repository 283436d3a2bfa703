import type { Actor, Layer, Project, Skeleton } from '../document/document.ts';
import { isOutline } from '../texture/primitives.ts';

/** Its automatic weights go by the outline of its mesh, for want of one among its primitives. */
function followsMeshOutline({ id, mesh, texture }: Layer, { polybones }: Skeleton): boolean {
  const drivers = polybones.filter(({ layers }) => layers.includes(id));
  return drivers.length > 1 && Boolean(mesh?.boundary) && !texture?.lines.some(isOutline);
}

interface LayerLoss {
  applies(layer: Layer, actor: Actor): boolean;
  /** Of the layer. */
  warning: string;
  /** It changes nothing that a viewer sees, so it is no reason for another format. */
  isUnseen?: true;
}

const hasNodeKeys = ({ id }: Layer, { tracks }: Actor): boolean => tracks.nodes[id]?.length > 0;

/** What an `.sts` cannot hold of a visible layer. A `.meshpack` holds all of it, baked. */
const stsLosses: LayerLoss[] = [
  { applies: ({ opacity }) => opacity < 1, warning: 'will be opaque: the stream has no opacity.' },
  { applies: ({ span }) => span !== null, warning: 'will show in every frame, not only in its own.' },
  {
    applies: ({ look, source }) => look === 'picture' && source !== null,
    warning: 'will be synthesized: the stream holds no pictures.',
  },
  {
    applies: ({ weights }) => weights !== null,
    warning: 'loses its painted weights: the stream can hold only the automatic ones.',
  },
  { applies: hasNodeKeys, warning: 'loses its mesh and the keys of its nodes: only bones move it.' },
  {
    applies: (layer, actor) => !hasNodeKeys(layer, actor) && followsMeshOutline(layer, actor.skeleton),
    warning: 'loses its mesh, whose outline keeps its limbs apart.',
  },
  {
    applies: ({ mesh, source, texture }) => mesh !== null && !source && !texture,
    warning: 'is only a mesh, and was left out.',
  },
  {
    applies: (layer, actor) =>
      layer.mesh !== null &&
      layer.texture !== null &&
      !layer.weights &&
      !hasNodeKeys(layer, actor) &&
      !followsMeshOutline(layer, actor.skeleton),
    warning: 'loses its mesh, which does not change how it looks.',
    isUnseen: true,
  },
];

function layersOf({ scenes }: Project): [Layer, Actor][] {
  return scenes.flatMap(({ actors }) =>
    actors.flatMap((actor) => actor.layers.map((layer): [Layer, Actor] => [layer, actor])),
  );
}

/** The smaller stream, unless only the other shows the project as it is. */
export function usualFormat(project: Project): 'sts' | 'meshpack' {
  const isSeen = ([layer, actor]: [Layer, Actor]): boolean =>
    layer.visible && stsLosses.some((loss) => !loss.isUnseen && loss.applies(layer, actor));
  return layersOf(project).some(isSeen) ? 'meshpack' : 'sts';
}

/** A layer's name, and what is to be said of it. */
export type LayerWarning = [name: string, warning: string];

/** Says once what is said of many layers. Scripts match these lines, so each keeps the quotes that it was released with. */
export function aboutLayers(warnings: readonly LayerWarning[], [open, close] = '""'): string[] {
  const names = new Map<string, Set<string>>();
  for (const [name, warning] of warnings)
    names.set(warning, (names.get(warning) ?? new Set()).add(open + name + close));
  return [...names].map(
    ([warning, [first, ...others]]) =>
      `Layer ${first} ${warning}${others.length > 0 ? ` The same goes for ${others.join(', ')}.` : ''}`,
  );
}

/** What an `.sts` loses of a project's layers. */
export function stsWarnings(project: Project): string[] {
  const warningsOf = (layer: Layer, actor: Actor): string[] => {
    if (!layer.visible) return ['is hidden, and was left out.'];
    if (!layer.texture && (layer.source || !layer.mesh)) return ['has not been vectorized, and was left out.'];
    return stsLosses.filter((loss) => loss.applies(layer, actor)).map(({ warning }) => warning);
  };
  return aboutLayers(
    layersOf(project).flatMap(([layer, actor]) =>
      warningsOf(layer, actor).map((warning): LayerWarning => [layer.name, warning]),
    ),
    '“”',
  );
}
