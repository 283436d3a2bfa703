import { AreaGrid, averageColor } from '../../../texture/areaGrid.ts';
import { Barriers } from '../../../texture/barriers.ts';
import { type Color, lerpColor } from '../../../texture/color.ts';
import { quantizers } from '../../../texture/quantizers.ts';
import { certain } from '../subStreams/guess.ts';
import { codePointsLocation } from './areaLocations.ts';
import { ColorCoder, type ColorStreams, openColorStreams } from './colorCoder.ts';
import { BLACK, type Coding, type Draft, type DraftLayer, type DraftLine } from './draft.ts';
import { ColorField } from './guesses/colorField.ts';
import {
  type Accent,
  absoluteAreaGuess,
  accentGuess,
  change,
  farGuess,
  marginPlace,
  relativeAreaGuess,
  SIDES,
} from './guesses/colorGuesses.ts';
import { CELL_SIZE, RESERVED } from './header.ts';

/* 4.6.7, Area Coloring, in both directions. */

interface Coloring {
  log: Coding['log'];
  absolute: ColorStreams;
  relative: ColorStreams;
  colors: ColorCoder;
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

  const colors = new ColorCoder(quantizers[draft.level].color);
  return draft.layers.map((layer, layerIndex) => {
    const separating = layer.lines.filter(({ kind }) => kind !== 'stripe');
    const barriers = new Barriers(draft, separating);
    const coloring = { log, absolute, relative, colors, field: new ColorField(draft.areaCell, barriers) };
    codePointsLocation(coding, bsAc, draft, layer);
    codePointsColor(coloring, layer, layerIndex, new AreaGrid(layer.areaPoints, draft.areaCell, barriers));
    for (const line of separating) codeFarAndCenterColors(coloring, line);
    log?.about(undefined);
    return coloring.field;
  });
}

/** 4.6.7.3. */
function codePointsColor(coloring: Coloring, { areaPoints }: DraftLayer, layer: number, grid: AreaGrid): void {
  const { log, absolute, relative, colors, field } = coloring;
  const changes: Color[] = [];
  areaPoints.forEach((point, index) => {
    log?.about({ layer, kind: 'areaPoint', index });
    const neighbors = grid.previousNeighbors(index);
    if (neighbors.length > 0) {
      const average = averageColor(neighbors.map((neighbor) => areaPoints[neighbor].color));
      const guess = relativeAreaGuess(areaPoints, grid, index, neighbors, average, changes);
      point.color = colors.code(relative, 'Ac', point.color, average, guess);
      changes.push(change(average, point.color));
    } else {
      const guess = absoluteAreaGuess(field, point, areaPoints[index - 1]?.color);
      point.color = colors.code(absolute, 'Ac', point.color, undefined, guess);
      changes.push(BLACK);
    }
    field.add(point, point.color);
  });
}

/** 4.6.7.5. The outer side of an outline is never drawn: its tokens are zeros, and it copies the inner side. */
function codeFarAndCenterColors({ log, absolute, relative, colors, field }: Coloring, line: DraftLine): void {
  log?.about(line.primitive);
  const misses: Partial<Record<'farLeft' | 'farRight', Color>> = {};
  let accent: Accent | undefined;
  line.profiles.forEach((profile, sample) => {
    const previous = sample > 0 ? line.profiles[sample - 1] : undefined;
    const streams = previous ? relative : absolute;
    for (const side of SIDES) {
      const { far } = side;
      const name = `colorFar${side.label}`;
      if (line.contour === side.outerIn) {
        streams.luma.code(`${name}.y`, 0, certain(0));
        streams.chroma.code(`${name}.cr`, 0, certain(0));
        streams.chroma.code(`${name}.cb`, 0, certain(0));
        continue;
      }
      const place = marginPlace(line, line.samples.coded[sample], side);
      const guess = farGuess(
        field,
        line,
        sample,
        side,
        place,
        misses[far],
        far === 'farLeft' ? misses.farRight : undefined,
      );
      profile[far] = colors.code(streams, name, profile[far], previous?.[far], guess);
      misses[far] = change(guess.expected, profile[far]);
      field.add(place, profile[far]);
    }
    if (line.contour === 'outsideLeft') profile.farLeft = profile.farRight;
    if (line.contour === 'outsideRight') profile.farRight = profile.farLeft;
    if (line.kind !== 'ridge') return;
    const background = lerpColor(profile.farLeft, profile.farRight, 0.5);
    const guess = accentGuess('ridge', background, accent);
    profile.center = colors.code(streams, 'colorCenter', profile.center, accent?.color, guess);
    accent = { color: profile.center, background };
  });
}
