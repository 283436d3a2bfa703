import { assignLayers } from '../../shared/editing/rigging/assign.ts';
import { fitHumanoid } from '../../shared/editing/rigging/humanoid.ts';
import { suggestSkeleton } from '../../shared/editing/rigging/suggest.ts';
import { replaceSkeleton } from '../../shared/editing/rigging/wholeSkeleton.ts';
import { chooseTool, currentSubject, editActor, select } from '../core/state/editor.ts';
import { tell } from '../core/state/messages.ts';
import { actorCovers, actorSilhouette } from './art.ts';

const HUMAN_LIMBS = 4;

/** Gives the current actor a new skeleton that moves its layers, in one undo step. */
export function rigFromSilhouette(figure: 'any' | 'humanoid'): void {
  const actor = currentSubject()?.actor;
  if (!actor) return;
  const silhouette = actorSilhouette(actor);
  if (!silhouette) {
    tell('refusal', `“${actor.name}” has no silhouette to go by. Remove its background first, or show a layer.`);
    return;
  }
  const { polybones, guessed } =
    figure === 'humanoid' ? fitHumanoid(silhouette) : { polybones: suggestSkeleton(silhouette), guessed: [] };
  editActor(figure === 'humanoid' ? 'Fit humanoid' : 'Suggest skeleton', (now) =>
    assignLayers(replaceSkeleton(now, polybones), actorCovers(actor)),
  );
  select({ kind: 'joints', ids: [] });
  chooseTool('rig', 'select');

  if (Object.keys(actor.tracks.bones).length > 0) {
    tell('warning', 'The old bones went with their keys. Undo brings them back.');
  }
  if (guessed.length === HUMAN_LIMBS) {
    tell(
      'warning',
      'No arm or leg stands out, so all four are guesses. For a bust or an animal, press Suggest instead.',
    );
  } else if (guessed.length > 0) {
    const limbs = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(guessed).toLowerCase();
    tell('note', `The silhouette shows no ${limbs}, so those bones are placed by proportion. Drag them into place.`);
  }
}
