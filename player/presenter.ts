import type { Bundle } from '../shared/document/document.ts';
import type { Shot } from '../shared/runtime/drawList.ts';
import { Display } from './display.ts';
import { type Moves, poseWithMoves } from './moves.ts';
import { resources } from './resources.ts';
import type { Moment } from './types.ts';
import type { View } from './view.ts';

interface PlayerShot extends Shot {
  /** Counts the shots of one stream. */
  serial: number;
  moment: Moment;
  /** Equal for shots that differ only by a part of a frame. */
  news: string;
}

interface PresenterListener {
  onEvent(type: 'scene' | 'frame' | 'draw', moment: Moment): void;
  /** More of what was asked for is on show. */
  onProgress(): void;
  onError(error: unknown): void;
}

/** For each stream, the picture that a player of it showed last. */
const latest = new WeakMap<Bundle, { shot: PlayerShot; view: View }>();

function isAlike(a: PlayerShot | undefined, b: Pick<PlayerShot, 'news' | 'moment'>): a is PlayerShot {
  return a?.news === b.news && a.moment.frame === b.moment.frame;
}

/** Puts one stream into one player's view, and tells of each picture. */
export class Presenter {
  readonly #bundle: Bundle;
  readonly #view: View;
  readonly #listener: PresenterListener;
  readonly #display: Display<PlayerShot>;
  #wanted: PlayerShot | undefined;
  #told: PlayerShot | undefined;
  #shown: { serial: number; isExact: boolean } | undefined;
  #isMoving = false;
  /** How many pictures have been asked for, and which of them is on show. */
  readonly #pictures = { asked: 0, shown: 0 };

  constructor(bundle: Bundle, view: View, listener: PresenterListener) {
    this.#bundle = bundle;
    this.#view = view;
    this.#listener = listener;
    this.#display = new Display(resources(), {
      gpu: () => resources().gpu(),
      show: (shot, exact) => void this.#putWhenReady(shot, exact ?? resources().takePicture(), exact !== null),
      fail: listener.onError,
    });
  }

  /** Gives a number for `hasShown`. The moment's frame need not be whole. */
  show(moment: Moment, moves: Moves, isMoving: boolean): number {
    const scale = this.#view.scaleFor(this.#bundle.project.scenes[moment.scene]);
    const news = JSON.stringify([moment.scene, Math.floor(moment.frame), scale, [...moves]]);
    const [before, twin] = [this.#wanted, latest.get(this.#bundle)];
    const serial = (this.#wanted?.serial ?? 0) + 1;
    this.#isMoving = isMoving;
    if (isAlike(before, { news, moment })) {
      this.#display.show(before, isMoving);
      return before.serial;
    }
    if (isMoving && twin && twin.view !== this.#view && isAlike(twin.shot, { news, moment })) {
      // Players that run in step, as in a list of equal icons, draw each picture once.
      this.#wanted = { ...twin.shot, serial };
      this.#display.stop();
      void this.#putWhenReady(this.#wanted, createImageBitmap(twin.view.canvas), false);
    } else {
      this.#wanted = { ...this.#shotOf(moment, moves, scale), serial, moment, news };
      this.#display.show(this.#wanted, isMoving);
    }
    return serial;
  }

  /** Has the sprites made for a moment that is soon to come. */
  prepare(moment: Moment, moves: Moves): void {
    this.#display.prepare(this.#shotOf(moment, moves, this.#view.scaleFor(this.#bundle.project.scenes[moment.scene])));
  }

  /** Whether that picture or a later one is on show; at rest, as the exact painter has it. */
  hasShown(serial: number): boolean {
    return this.#shown !== undefined && this.#shown.serial >= serial && (this.#shown.isExact || this.#isMoving);
  }

  redraw(): void {
    this.#display.redraw();
  }

  stop(): void {
    if (latest.get(this.#bundle)?.view === this.#view) latest.delete(this.#bundle);
    this.#wanted = undefined;
    this.#display.stop();
  }

  #shotOf(moment: Moment, moves: Moves, scale: number): Shot {
    const scene = this.#bundle.project.scenes[moment.scene];
    return { scene, pose: poseWithMoves(scene, moment.frame, moves), pictures: this.#bundle.pictures, scale };
  }

  /** A copy takes a moment, and is dropped if a later picture has overtaken it. */
  async #putWhenReady(shot: PlayerShot, coming: ImageBitmap | Promise<ImageBitmap>, isExact: boolean): Promise<void> {
    const number = ++this.#pictures.asked;
    const picture = coming instanceof Promise ? await coming.catch(() => null) : coming;
    if (!picture || !this.#wanted || number < this.#pictures.shown) return picture?.close();
    this.#pictures.shown = number;
    this.#put(shot, picture, isExact);
  }

  #put(shot: PlayerShot, picture: ImageBitmap, isExact: boolean): void {
    this.#view.showPicture(picture);
    latest.set(this.#bundle, { shot, view: this.#view });
    // One seek is told of with its exact picture. Only seeks that outrun the exact painter do not wait for it.
    const isScrubbed = this.#shown?.isExact === false && this.#shown.serial < shot.serial;
    const told = this.#told;
    const isNews = (isExact || this.#isMoving || isScrubbed) && shot.news !== told?.news;
    const moment = { scene: shot.moment.scene, frame: Math.floor(shot.moment.frame) };
    this.#shown = { serial: shot.serial, isExact };
    if (isNews) this.#told = shot;
    this.#listener.onProgress();
    if (isNews && moment.scene !== told?.moment.scene) this.#listener.onEvent('scene', moment);
    if (isNews) this.#listener.onEvent('frame', moment);
    this.#listener.onEvent('draw', shot.moment);
  }
}
