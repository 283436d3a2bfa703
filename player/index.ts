import { SinewPlayer } from './element.ts';
import type { Moment } from './types.ts';

/* Importing this defines `<sinew-player>`. All that it exports is public: see docs/player.md. */

export type { ActorMove, Moment, SceneInfo } from './types.ts';
export { SinewPlayer };

/** `load`, `play`, `pause`, `ended` and `error` are those of every element. */
export interface SinewPlayerEventMap extends Omit<HTMLElementEventMap, 'error'> {
  /** A whole frame has been shown. */
  frame: CustomEvent<Moment>;
  /** Any picture has been shown, also one between two frames. */
  draw: CustomEvent<Moment>;
  /** The picture is of another scene than the one before it. */
  scene: CustomEvent<Moment>;
  loop: Event;
  error: Event;
}

declare module './element.ts' {
  interface SinewPlayer {
    addEventListener<Type extends keyof SinewPlayerEventMap>(
      type: Type,
      listener: (this: SinewPlayer, event: SinewPlayerEventMap[Type]) => void,
      options?: boolean | AddEventListenerOptions,
    ): void;
    addEventListener(...parameters: Parameters<EventTarget['addEventListener']>): void;
    removeEventListener<Type extends keyof SinewPlayerEventMap>(
      type: Type,
      listener: (this: SinewPlayer, event: SinewPlayerEventMap[Type]) => void,
      options?: boolean | EventListenerOptions,
    ): void;
    removeEventListener(...parameters: Parameters<EventTarget['removeEventListener']>): void;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sinew-player': SinewPlayer;
  }
}

if (globalThis.customElements && !customElements.get('sinew-player'))
  customElements.define('sinew-player', SinewPlayer);
