import { AreaGrid, averageColor } from '../../../texture/areaGrid.ts';
import { Barriers } from '../../../texture/barriers.ts';
import { type Color, lerpColor } from '../../../texture/color.ts';
import { quantizers } from '../../../texture/quantizers.ts';
import { certain } from '../subStreams/guess.ts';
import { codePointsLocation } from './areaLocations.ts';
import { ColorCoder, type ColorGuess, type ColorStreams, openColorStreams } from './colorCoder.ts';
import { BLACK, type Coding, type Draft, type DraftLayer, type DraftLine, type Profile } from './draft.ts';
import { ColorField } from './guesses/colorField.ts';
import {
  absoluteAreaGuess,
  accentGuess,
  farGuess,
  marginPlace,
  relativeAreaGuess,
  stepsApart,
} from './guesses/colorGuesses.ts';
import { CELL_SIZE, RESERVED } from './header.ts';

/* 4.6.7, Area Coloring, in both directions. */

interface Coloring {
  log: Coding['log'];
  absolute: ColorStreams;
  relative: ColorStreams;
  colors: ColorCoder;
  step: Color;
  field: ColorField;
}

/** Returns each layer's background, against which later stages guess. */
export function codeAreaColoring(coding: Coding, draft: Draft): ColorField[] {
  const { gbsTxr, log } = coding;
  const bsAc = coding.streams.open('bsAc');
  const absolute = openColorStreams(coding, 'tsAcAbs');
  const relative = openColorStreams(coding, 'tsAcRel');
  gbsTxr.code('flags', 0, RESERVED);
  draft.areaCell = gbsTxr.code('cellSize', draft.areaCell, { ...CELL_SIZE, predicted: draft.cellSize, spread: 0.1 });

  const step = quantizers[draft.level].color;
  const colors = new ColorCoder(step);
  return draft.layers.map((layer, layerIndex) => {
    const separating = layer.lines.filter(({ kind }) => kind !== 'stripe');
    const barriers = new Barriers(draft, separating);
    const coloring = { log, absolute, relative, colors, step, field: new ColorField(draft.areaCell, barriers) };
    codePointsLocation(coding, bsAc, draft, layer);
    codePointsColor(coloring, layer, layerIndex, new AreaGrid(layer.areaPoints, draft.areaCell, barriers));
    for (const line of separating) codeFarAndCenterColors(coloring, line);
    log?.about(undefined);
    return coloring.field;
  });
}

/** 4.6.7.3. */
function codePointsColor(coloring: Coloring, { areaPoints }: DraftLayer, layer: number, grid: AreaGrid): void {
  const { log, absolute, relative, colors, step, field } = coloring;
  const changes: ColorGuess['spreads'][] = [];
  areaPoints.forEach((point, index) => {
    log?.about({ layer, kind: 'areaPoint', index });
    const neighbors = grid.previousNeighbors(index);
    if (neighbors.length > 0) {
      const average = averageColor(neighbors.map((neighbor) => areaPoints[neighbor].color));
      const guess = relativeAreaGuess(areaPoints, grid, index, neighbors, average, changes, step);
      point.color = colors.code(relative, 'Ac', point.color, average, guess);
      changes.push(stepsApart(point.color, average, step));
    } else {
      const guess = absoluteAreaGuess(field, point, areaPoints[index - 1]?.color, step);
      point.color = colors.code(absolute, 'Ac', point.color, BLACK, guess);
      changes.push([1.5, 0.5]);
    }
    field.add(point);
  });
}

const SIDES = [
  { name: 'colorFarRgt', key: 'farRight', side: 1, outerIn: 'outsideRight' },
  { name: 'colorFarLft', key: 'farLeft', side: -1, outerIn: 'outsideLeft' },
] as const;

/** 4.6.7.5. The outer side of an outline is never drawn: its tokens are zeros, and it copies the inner side. */
function codeFarAndCenterColors({ log, absolute, relative, colors, step, field }: Coloring, line: DraftLine): void {
  log?.about(line.primitive);
  line.profiles.forEach((profile, sample) => {
    const previous = sample > 0 ? line.profiles[sample - 1] : undefined;
    const streams = previous ? relative : absolute;
    for (const { name, key, side, outerIn } of SIDES) {
      if (line.contour === outerIn) {
        streams.luma.code(`${name}.y`, 0, certain(0));
        streams.chroma.code(`${name}.cr`, 0, certain(0));
        streams.chroma.code(`${name}.cb`, 0, certain(0));
        continue;
      }
      const place = marginPlace(line, line.samples.coded[sample], side);
      const guess = farGuess(field, line, sample, key, place, step);
      profile[key] = colors.code(streams, name, profile[key], previous?.[key] ?? BLACK, guess);
      field.add({ x: place.x, y: place.y, color: profile[key] });
    }
    if (line.contour === 'outsideLeft') profile.farLeft = profile.farRight;
    if (line.contour === 'outsideRight') profile.farRight = profile.farLeft;
    if (line.kind !== 'ridge') return;
    const guess = accentGuess(
      'ridge',
      flanks(profile),
      previous && { color: previous.center, background: flanks(previous) },
      step,
    );
    profile.center = colors.code(streams, 'colorCenter', profile.center, previous?.center ?? BLACK, guess);
  });
}

function flanks({ farLeft, farRight }: Profile): Color {
  return lerpColor(farLeft, farRight, 0.5);
}
