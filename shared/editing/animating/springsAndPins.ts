import type { Actor, Id, Pin, Spring } from '../../document/document.ts';
import { byId, change } from '../change.ts';

/* These leave the baked turns as they were: see `rebake`. */

/** Null takes it off. */
export function setSpring(actor: Actor, polybone: Id, spring: Spring | null): Actor {
  if (!byId(actor.skeleton.polybones, polybone)) return actor;
  return change(actor, ({ dynamics }) => {
    if (spring) dynamics.springs[polybone] = spring;
    else delete dynamics.springs[polybone];
  });
}

/** A tip is held by one pin at a time, so the others on it give way: they end sooner, begin later, or go. */
export function setPin(actor: Actor, pin: Pin): Actor {
  const end = pin.last ?? Infinity;
  const giveWay = (other: Pin): Pin[] => {
    if (other.id === pin.id) return [pin];
    if (other.bone !== pin.bone || other.first > end || (other.last ?? Infinity) < pin.first) return [other];
    if (other.first < pin.first) return [{ ...other, last: pin.first - 1 }];
    return (other.last ?? Infinity) > end ? [{ ...other, first: end + 1 }] : [];
  };
  const { pins } = actor.dynamics;
  return {
    ...actor,
    dynamics: { ...actor.dynamics, pins: (byId(pins, pin.id) ? pins : [...pins, pin]).flatMap(giveWay) },
  };
}

export function removePin(actor: Actor, id: Id): Actor {
  const { pins } = actor.dynamics;
  return byId(pins, id)
    ? { ...actor, dynamics: { ...actor.dynamics, pins: pins.filter((pin) => pin.id !== id) } }
    : actor;
}
