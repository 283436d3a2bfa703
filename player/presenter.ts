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

  constructor(bundle: Bundle, view: View, listener: PresenterListener) {
    this.#bundle = bundle;
    this.#view = view;
    this.#listener = listener;
    this.#display = new Display(resources(), {
      gpu: () => resources().gpu(),
      show: (shot, exact) => this.#put(shot, exact),
      fail: listener.onError,
    });
  }

  /** Gives a number for `hasShown`. The moment's frame need not be whole. */
  show(moment: Moment, moves: Moves, isMoving: boolean): number {
    const scale = this.#view.scaleFor(this.#bundle.project.scenes[moment.scene]);
    const news = JSON.stringify([moment.scene, Math.floor(moment.frame), scale, [...moves]]);
    let wanted = this.#wanted;
    if (wanted?.news !== news || wanted.moment.frame !== moment.frame) {
      wanted = { ...this.#shotOf(moment, moves, scale), serial: (wanted?.serial ?? 0) + 1, moment, news };
    }
    this.#wanted = wanted;
    this.#isMoving = isMoving;
    this.#display.show(wanted, isMoving);
    return wanted.serial;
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
    this.#display.stop();
  }

  #shotOf(moment: Moment, moves: Moves, scale: number): Shot {
    const scene = this.#bundle.project.scenes[moment.scene];
    return { scene, pose: poseWithMoves(scene, moment.frame, moves), pictures: this.#bundle.pictures, scale };
  }

  #put(shot: PlayerShot, exact: ImageBitmap | null): void {
    this.#view.showPicture(exact ?? resources().canvas.transferToImageBitmap());
    // One seek is told of with its exact picture. Only seeks that outrun the exact painter do not wait for it.
    const isScrubbed = this.#shown?.isExact === false && this.#shown.serial < shot.serial;
    const told = this.#told;
    const isNews = (exact !== null || this.#isMoving || isScrubbed) && shot.news !== told?.news;
    const moment = { scene: shot.moment.scene, frame: Math.floor(shot.moment.frame) };
    this.#shown = { serial: shot.serial, isExact: exact !== null };
    if (isNews) this.#told = shot;
    this.#listener.onProgress();
    if (isNews && moment.scene !== told?.moment.scene) this.#listener.onEvent('scene', moment);
    if (isNews) this.#listener.onEvent('frame', moment);
    this.#listener.onEvent('draw', shot.moment);
  }
}
