import type { Actor, Key, Layer, Pin, Scene, Tracks } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import type { TrackKind, TrackValue } from '../../runtime/tracks.ts';
import { mapTracks, sampleTrack } from '../../runtime/tracks.ts';

/** Frame numbers that are whole but for rounding count as whole. */
function firstFrameFrom(time: number): number {
  return Math.max(0, Math.ceil(time - 1e-9));
}

/** Keys that all land on whole frames just move. Otherwise the track is sampled at every new frame. */
function stretchKeys<Kind extends TrackKind>(
  keys: Key<TrackValue<Kind>>[],
  kind: Kind,
  factor: number,
): Key<TrackValue<Kind>>[] {
  if (keys.every(({ frame }) => Number.isInteger(frame * factor)))
    return keys.map((key) => ({ ...key, frame: key.frame * factor }));
  const first = Math.floor(keys[0].frame * factor);
  const length = firstFrameFrom(keys[keys.length - 1].frame * factor) - first + 1;
  return Array.from({ length }, (_, at) => ({
    frame: first + at,
    value: sampleTrack(kind, keys, (first + at) / factor),
    easing: 'linear',
  }));
}

function stretchLayer(layer: Layer, factor: number): Layer {
  if (!layer.span) return layer;
  const [first, end] = [firstFrameFrom(layer.span.first * factor), firstFrameFrom((layer.span.last + 1) * factor)];
  // A layer whose time falls between two frames is hidden rather than lost.
  return { ...layer, visible: layer.visible && end > first, span: { first, last: Math.max(first, end - 1) } };
}

function stretchPin(pin: Pin, factor: number): Pin {
  return { ...pin, first: Math.round(pin.first * factor), last: pin.last && Math.round(pin.last * factor) };
}

function stretchActor(actor: Actor, factor: number): Actor {
  return {
    ...actor,
    layers: actor.layers.map((layer) => stretchLayer(layer, factor)),
    dynamics: { ...actor.dynamics, pins: actor.dynamics.pins.map((pin) => stretchPin(pin, factor)) },
    tracks: mapTracks<Tracks>(actor, (keys, kind) => stretchKeys(keys, kind, factor)),
  };
}

export function retimedLength(scene: Scene, frameRate: number, slowdown: number): number {
  return Math.max(1, firstFrameFrom((scene.frameCount * slowdown * frameRate) / scene.frameRate));
}

/** The scene at another frame rate, `slowdown` times as long. Nodes and all other keys are interpolated. */
export function retime(scene: Scene, frameRate: number, slowdown = 1): Scene {
  if (![frameRate, slowdown].every((value) => value > 0 && Number.isFinite(value))) {
    throw new InputError('the frame rate and the slowdown must be numbers above 0');
  }
  const factor = (slowdown * frameRate) / scene.frameRate;
  return {
    ...scene,
    frameRate,
    frameCount: retimedLength(scene, frameRate, slowdown),
    previewFrame: scene.previewFrame === null ? null : Math.floor(scene.previewFrame * factor),
    footage: scene.footage && { ...scene.footage, step: scene.footage.step / factor },
    camera: stretchKeys(scene.camera, 'camera', factor),
    actors: scene.actors.map((actor) => stretchActor(actor, factor)),
  };
}
