import { bundleFromPicture } from '../shared/document/create.ts';
import type { BonePose, Bundle, Key, Scene } from '../shared/document/document.ts';
import { vectorizeActor } from '../shared/editing/art/vectorizeActor.ts';
import type { Bitmap } from '../shared/image/bitmap.ts';
import { defaultLevel } from '../shared/texture/vectorize/settings.ts';

const FRAMES = 125;
/** In frames. Not whole, so that no pose comes twice and the keys gain nothing by repeating. */
const WAVE_PERIOD = 47.3;
/** In radians at each joint. */
const WAVE_SWING = 0.08;
const WAVE_BONES = 4;

/** The picture on an upright spine, along which a wave travels, keyed at every frame. */
export function waving(name: string, picture: Bitmap): Bundle {
  const { project, pictures } = bundleFromPicture(name, picture, defaultLevel);
  const [scene] = project.scenes;
  const actor = vectorizeActor(scene.actors[0], pictures);
  const root = { id: 'root', x: picture.width / 2, y: picture.height, bond: null };
  const bones = Array.from({ length: WAVE_BONES }, (_, bone) => {
    return { id: `bone${bone}`, x: root.x, y: root.y * (1 - (bone + 1) / WAVE_BONES), height: 0 };
  });
  const keys = (bone: number): Key<BonePose>[] =>
    Array.from({ length: FRAMES }, (_, frame) => {
      const rotation = WAVE_SWING * Math.sin(2 * Math.PI * (frame / WAVE_PERIOD - bone / WAVE_BONES));
      return { frame, value: { rotation, stretch: 1, bend: 0 }, easing: 'linear' };
    });
  const spine = {
    id: 'spine',
    name: 'Spine',
    start: root.id,
    end: null,
    bones,
    layers: [actor.layers[0].id],
    influence: 0,
  };
  const rigged = {
    ...actor,
    skeleton: { ...actor.skeleton, joiningPoints: [root], polybones: [spine] },
    tracks: { ...actor.tracks, bones: Object.fromEntries(bones.map(({ id }, bone) => [id, keys(bone)])) },
  };
  const scenes: Scene[] = [{ ...scene, frameCount: FRAMES, background: [255, 255, 255], actors: [rigged] }];
  return { project: { ...project, scenes }, pictures };
}
