import { widthIndex, widthSteps } from '../../../texture/quantizers.ts';
import type { Channel } from '../subStreams/guess.ts';
import type { Coding, Draft } from './draft.ts';

/* 4.6.5.6, the widths of edges and ridges, in both directions. */

/** Codes widths one after another, each with the like one before it as its guess. */
export class Widths {
  readonly #channel: Channel;
  readonly #previous = new Map<string, number>();

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Returns it as decoded. `series` says which widths are alike; `isFirst` is true at the start of a primitive. */
  code(name: string, width: number, series: string, isFirst: boolean, context = 0): number {
    const previous = this.#previous.get(series) ?? widthIndex(1.5);
    const index = this.#channel.code(name, widthIndex(width), {
      model: isFirst ? `first ${series}` : series,
      low: 0,
      high: widthSteps.length - 1,
      predicted: previous,
      spread: isFirst ? 1.2 : 0.4,
      contexts: [previous, context],
    });
    this.#previous.set(series, index);
    return widthSteps[index];
  }
}

export function codeLineWidths({ log }: Coding, tsSepW: Channel, draft: Draft): void {
  const widths = new Widths(tsSepW);
  for (const { kind, profiles, primitive } of draft.lines) {
    if (kind === 'stripe') continue;
    log?.about(primitive);
    let hasChanged = false;
    profiles.forEach((profile, index) => {
      const isFirst = index === 0;
      profile.widthLeft = widths.code('widthLft', profile.widthLeft, kind, isFirst, Number(hasChanged));
      if (kind === 'ridge') {
        profile.widthRight = widths.code('widthRgt', profile.widthRight, kind, false, 2 + Number(isFirst));
      }
      hasChanged ||= !isFirst && profile.widthLeft !== profiles[index - 1].widthLeft;
    });
  }
}
