import { type Level, type Quantizers, quantizers, widthSteps } from '../../texture/quantizers.ts';
import { amount, type Clause, type Context, flag, oneOf, read, reserved, type Section, section } from './entry.ts';

export function clause(number: string, status: Clause['status'] = 'defined by Sinew'): Clause {
  return { source: 'ISO/IEC 14496-19', number, status };
}

function steps({ earlier }: Context): Quantizers {
  return quantizers[earlier('qLvl') as Level];
}

function signed(value: number, bits: number): number {
  return 2 * value >= 2 ** bits ? value - 2 ** bits : value;
}

function color(meaning: string, quantizer: 'color' | 'detailColor' = 'color'): ReturnType<typeof read> {
  return read(meaning, (value, context) => {
    const channel = ['y', 'cr', 'cb'].indexOf(context.name.split('.')[1]);
    const step = steps(context)[quantizer][channel];
    return `${value} × ${step} = ${value * step} in ${['Y', 'Cr', 'Cb'][channel]}`;
  });
}

function width(meaning: string): ReturnType<typeof read> {
  return read(meaning, (index) => `${widthSteps[index]} px`);
}

const position = (context: Context): number => steps(context).position;
const DEPTH_UNIT = 'world units';
const FIRST_ABSOLUTE = 'Absolute in a line’s first profile, and then the change from the one before.';

const vicinity = (meaning: string): ReturnType<typeof read> =>
  read(meaning, (cell) => `${(cell % 11) - 5} cells across, ${Math.floor(cell / 11) - 5} down`);

export const subStreams: Section = section(clause('4.11'), '', {
  bPresent: flag('Whether the sub-stream takes any bits.'),
  bHuffman: oneOf('How its tokens are packed.', ['range coding', 'Huffman codes with run lengths']),
  length: amount('The length of its payload.', 'bits'),
  huffmanTable: 'The length of each symbol’s code.',
  termination: 'What the range coder needs to end on a whole bit.',
});

const header: Section = [
  ...section(clause('4.6.3.1', 'as printed'), 'header', {
    gbsTxr: 'The general sub-stream, from which every stage reads its headers and flags.',
    bHasDepth: flag('Whether layers and their planes are listed.'),
    bHasContour: flag('Whether any line is an outline or divides sub-layers.'),
    bHasRidges: flag('Whether there are ridges.'),
    bHasPatches: flag('Whether there are patches.'),
    bHasDepthDeltas: flag('Whether any layer has depths that leave its planes.'),
    spare5_6: reserved(),
    bMore: 'Announces further flags; must be 0.',
    'width height': amount('The size of the texture.', 'px'),
    cellSize: amount('The unit of the layers’ rectangles.', 'px'),
    qLvl: read('The quantization level, from 0 to 4.', (level) => {
      const { position, color } = quantizers[level as Level];
      return `steps of ${position} px, and of ${color[0]} in Y`;
    }),
    worldUnit: amount('The length of a world unit.', 'px'),
    bHasLosOffset: flag('Whether the line of sight is offset.'),
    'LosOffsetX LosOffsetY': read('The offset of the line of sight.', (value) => `${signed(value, 16)} px`),
  }),
  ...section(clause('4.6.3.2', 'corrected'), 'layers', {
    nLY: 'The number of layers.',
    nSL: 'The layer’s number of sub-layers.',
    'X0 X1 Y0 Y1': amount('A side of the layer’s rectangle, in cells.', 'px', ({ earlier }) => earlier('cellSize')),
    bHasDepthDeltas: flag('Whether this layer has depths that leave its planes.'),
    name: read('One byte of the layer’s name, in UTF-8.', (byte) => {
      if (byte === 0) return 'the end';
      return byte >= 32 && byte < 127 ? `“${String.fromCharCode(byte)}”` : `0x${byte.toString(16)}`;
    }),
  }),
  ...section(clause('4.6.3.3', 'as printed'), 'layers', {
    nBitsForDistance: 'The bits of each plane’s distance.',
    surfaceType: oneOf('The shape of the sub-layer.', ['a plane']),
    bOrthogonal: flag('Whether the plane faces the camera.'),
    orient: read('A component of the plane’s normal.', (value) => `${signed(value, 14) / 4096}`),
    dist: read(
      'The depth of the plane.',
      (value, { earlier }) => `${signed(value, earlier('nBitsForDistance')) / 4096} ${DEPTH_UNIT}`,
    ),
  }),
];

const geometry: Section = [
  ...section(clause('4.6.4', 'extended'), 'locations', {
    bsCntr: 'Which cells hold terminal points and patches, and where in them these lie.',
    ts4x1cell: 'The occupied cells of each 2×2 block.',
    tsLocType: 'The kind of each terminal point or patch.',
    flags: amount('Reserved in the standard. Here, how far the grid reaches beyond the texture.', 'px', () => 16),
    cellSize: amount('The side of a location cell.', 'px'),
    'cell8x8 cell4x4 cell2x2': flag('Whether this block of cells holds a terminal point or a patch.'),
    bMultiple: flag('Whether a cell of this block may hold several.'),
    '4x1cell': read('The occupied cells of a 2×2 block, from bit 8 down.', (mask) =>
      ['top left', 'top right', 'bottom left', 'bottom right'].filter((_, cell) => mask & (8 >> cell)).join(', '),
    ),
    type: oneOf('What lies here.', [
      'a patch',
      'the end of a ridge',
      'the end of a stripe',
      'the end of an edge',
      'a splitting',
    ]),
    'x y': amount('Its place within its cell.', 'px', position),
    bAnother: flag('Whether the cell holds another.'),
  }),
  ...section(clause('4.6.5.1', 'as printed'), 'geometry', {
    flags: reserved(),
    tsLsCnt: 'The number of segments of each line.',
    tsLsHgt: 'The height of each segment.',
    tsLsVec: 'The vectors of the segments.',
    tsEndTp: 'The cell in which each line ends.',
  }),
  ...section(clause('4.6.5.2', 'as printed'), 'geometry', { nBR: 'The lines that start at this terminal point.' }),
  ...section(clause('4.6.5.4', 'corrected, extended'), 'geometry', {
    nLS: read('The line’s segments, less one.', (value) => (value === 0 ? 'one segment' : `${value + 1} segments`)),
    hgt: amount('How far the segment bulges to its right.', 'px', (context) => steps(context).height),
    'vX vY': amount('The segment’s vector less that of the one before.', 'px', position),
    iBR: read('The branch of the splitting at which the edge ends.', (value) => `branch ${value + 1}`),
  }),
  ...section(clause('4.6.5.5', 'corrected'), 'geometry', {
    iCell: vicinity('The cell of the line’s end, among the 11×11 round its last inner point.'),
    iTP: 'Which of that cell’s terminal points it is.',
  }),
  ...section(clause('4.6.5.6', 'corrected'), 'geometry', {
    tsSepW: 'The widths of edges and ridges.',
    widthLft: width('The width of an edge, or of a ridge’s left half.'),
    widthRgt: width('The width of a ridge’s right half.'),
  }),
  ...section(clause('4.6.5.7', 'corrected'), 'geometry', {
    bOut: flag('Whether the splitting’s ridge starts here.'),
    iSplitType: oneOf('How a flank of the ridge goes on.', [
      'it stops',
      'in a parallel ridge',
      'as an edge that ends here',
      'as an edge that starts here',
    ]),
  }),
  ...section(clause('4.6.5.9', 'corrected'), 'parallelLines', {
    iCell: vicinity('The cell of the parallel ridge, among the 11×11 round the splitting.'),
    iLN: 'Which of that cell’s ridges it is.',
  }),
  ...section(clause('4.6.6', 'corrected'), 'subLayerIds', {
    flags: reserved(),
    tsSbLyId: 'The sub-layer of each line and patch.',
    tsSepFlg: 'Which lines are contours.',
    bHasMoreThanOneSL: flag('Whether the primitives of a 2×2 block of cells lie in different sub-layers.'),
    bHasContourLine: flag('Whether a contour starts in this block.'),
    iSL: 'The sub-layer of a patch or of a whole block, counted through all layers.',
    iSLlft: 'The line’s sub-layer, counted through all layers.',
    iSLrgt: 'The sub-layer on the line’s right.',
    iContourType: oneOf('Whether the line is a contour.', {
      0: 'no',
      1: 'an outline, with the outside on its left',
      2: 'an outline, with the outside on its right',
      4: 'it divides two sub-layers',
    }),
  }),
];

const colors: Section = [
  ...section(clause('4.6.7.1', 'corrected'), 'areaColoring', {
    flags: reserved(),
    cellSize: amount('The side of an area cell.', 'px'),
    bsAc: 'Which cells hold an area point.',
    'tsAcAbsY tsAcAbsCrCb': 'The colours of area points and line margins that have nothing to differ from.',
    'tsAcRelY tsAcRelCrCb': 'The colours of area points and line margins, as differences.',
  }),
  ...section(clause('4.6.7.2', 'corrected'), 'areaColoring', {
    'cell4x4 cell2x2 cell1x1': flag('Whether this block of cells holds an area point.'),
  }),
  ...section(clause('4.6.7.3', 'as printed'), 'areaColoring', {
    Ac: color('An area point’s colour: less the mean of its neighbours in tsAcRel, or absolute in tsAcAbs.'),
  }),
  ...section(clause('4.6.7.5', 'corrected'), 'areaColoring', {
    'colorFarLft colorFarRgt': color(`The colour beside the line. ${FIRST_ABSOLUTE}`),
    colorCenter: color(`The colour along the middle of a ridge. ${FIRST_ABSOLUTE}`),
  }),
  ...section(clause('4.6.8.1', 'corrected'), 'colorProfiles', {
    flags: reserved(),
    'tsSepY tsSepCrCb': 'The mid colours of edges and ridges.',
    'tsNsepDifY tsNsepDifCrCb': 'The colours of stripes.',
    tsNsepCrv: 'The widths of stripes.',
  }),
  ...section(clause('4.6.8'), 'colorProfiles', {
    'colorMidLft colorMidRgt': color('The colour close to the line, less the far colour of that side.'),
    width: width('Where the stripe meets the background.'),
    colorCenter: color(`The colour along the middle of a stripe. ${FIRST_ABSOLUTE}`, 'detailColor'),
  }),
  ...section(clause('4.6.9'), 'patches', {
    tsPaShape: 'The radii and angles of patches.',
    'tsPaY tsPaCrCb': 'The colours of patches.',
    'r1 r2': width('A radius of the patch.'),
    ang: amount('The direction of its first radius, clockwise.', 'degrees', (context) => steps(context).angle),
    colorCenter: color('The colour at the centre of the patch.', 'detailColor'),
  }),
  ...section(clause('4.6.10'), 'depths', {
    tsDepth: 'The depths of all points, and the sub-layers of area points.',
    LBF: oneOf('What each area point of the layer carries.', ['a constant colour', 'a colour and a slope']),
    iSL: 'The area point’s sub-layer, within its layer.',
    depth: amount('How far the point lies from its plane.', DEPTH_UNIT, () => 1 / 4096),
  }),
];

export const textureBlock: Section = [...header, ...geometry, ...colors];
