import { getCompositeImageData, readPsd } from 'ag-psd';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { psnr } from '../../../shared/image/psnr.ts';
import { renderFrame } from '../../../shared/render/renderFrame.ts';
import { dataMissing, dataPath } from '../../../tests/support/data.ts';
import { paint, pixel } from '../../../tests/support/hostPictures.ts';
import { block, onePixelPsd, openRasterOf, pixelsAt, psdOf } from '../../../tests/support/layeredFiles.ts';
import { readBytes } from '../files.ts';
import { loadBundle } from '../load.ts';
import { decodePicture } from '../pictures/read.ts';
import { toBytes } from './psdPixels.ts';

const [red, green, blue, white] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const solid = (color: number[]) => [...color, 255];
const clear = [0, 0, 0, 0];

async function open(bytes: Uint8Array, name = 'art.psd') {
  const warnings: string[] = [];
  const { project, pictures } = await loadBundle({ name, bytes }, { warn: (message) => warnings.push(message) });
  const [scene] = project.scenes;
  const frame = renderFrame(scene, 0, pictures);
  const { layers } = scene.actors[0];
  const paths = layers.map((layer) => [...layer.groups, layer].map((part) => part.name).join('/'));
  return { scene, layers, paths, warnings, frame, at: (x: number, y: number) => pixel(frame, x, y) };
}

describe('Photoshop', () => {
  test.each([false, true])(
    'groups, order, names, opacity and visibility come from the layers (PSB: %s)',
    async (psb) => {
      const arm = { name: 'Bras 腕', opacity: 0.6, children: [block('Hand', [8, 0, 4, 4], green, { opacity: 0.4 })] };
      const spare = { name: 'Spare', hidden: true, children: [block('Hat', [0, 0, 9, 9], blue)] };
      const file = psdOf(16, 16, [block('Body', [0, 0, 8, 8], red), { name: 'Figure', children: [arm, spare] }], psb);
      const { layers, paths, warnings, at } = await open(file);
      expect(paths).toEqual(['Body', 'Figure/Bras 腕/Hand', 'Figure/Spare/Hat']);
      expect(layers.map(({ visible, opacity }) => [visible, opacity])).toEqual([
        [true, 1],
        [true, 0.24],
        [false, 1],
      ]);
      expect([at(2, 2), at(9, 1), warnings]).toEqual([solid(red), [...green, 61], []]);
    },
  );

  test('a file that ends without a merged picture imports from its layers', async () => {
    const whole = onePixelPsd(3, [[10], [20], [30]], { layered: true });
    // The merged picture is a word for its compression and a byte for each channel.
    expect((await open(whole.slice(0, -5))).at(0, 0)).toEqual(solid([10, 20, 30]));
  });

  test('groups of the same name stay apart', async () => {
    const leg = { name: 'Leg', children: [block('Skin', [0, 0, 4, 4], red)] };
    const { layers } = await open(psdOf(8, 8, [leg, { ...leg }]));
    expect(layers[0].groups[0].id).not.toBe(layers[1].groups[0].id);
  });

  test('masks of layers and groups, painted or drawn as paths, are applied unless disabled', async () => {
    const mask = (left: number, fields = {}) => ({
      ...pixelsAt(
        left,
        0,
        paint(4, 16, () => solid(white)),
      ),
      defaultColor: 0,
      ...fields,
    });
    const knots = [
      [0, 12],
      [4, 12],
      [4, 16],
      [0, 16],
    ].map((point) => ({ linked: false, points: [...point, ...point, ...point] }));
    const { layers } = await open(
      psdOf(16, 16, [
        block('Masked', [0, 0, 16, 4], red, { mask: mask(2) }),
        block('Disabled', [0, 4, 16, 4], red, { mask: mask(2, { disabled: true }) }),
        { name: 'Group', mask: mask(6), children: [block('Within', [0, 8, 16, 4], red)] },
        block('Path', [0, 12, 16, 4], red, {
          vectorMask: { paths: [{ open: false, fillRule: 'non-zero', operation: 'combine', knots }] },
        }),
      ]),
    );
    expect(layers.map(({ source }) => [source.x, source.width])).toEqual([
      [2, 4],
      [0, 16],
      [6, 4],
      [0, 4],
    ]);
  });

  test('clipped layers take the shape of their base, be it a group, and are hidden with it', async () => {
    const { layers, at } = await open(
      psdOf(16, 16, [
        { name: 'Eyes', children: [block('Left', [0, 0, 4, 4], white), block('Right', [8, 0, 4, 4], white)] },
        block('Lid', [0, 0, 16, 2], red, { clipping: true }),
        block('Glint', [3, 0, 2, 16], blue, { clipping: true }),
        block('Hidden', [0, 8, 4, 4], white, { hidden: true }),
        block('On hidden', [0, 0, 16, 16], red, { clipping: true }),
      ]),
    );
    expect([at(1, 1), at(6, 1), at(9, 1), at(3, 3), at(3, 5)]).toEqual([
      solid(red),
      clear,
      solid(red),
      solid(blue),
      clear,
    ]);
    expect(layers.at(-1)).toMatchObject({ visible: false, source: { x: 0, y: 8, width: 4, height: 4 } });
  });

  test('a blend mode is painted in, and said to be', async () => {
    const shade = block('Shade', [4, 0, 8, 8], [128, 128, 255], { blendMode: 'multiply' });
    const { at, warnings } = await open(psdOf(16, 8, [block('Skin', [0, 0, 8, 8], [200, 100, 50]), shade]));
    expect([at(5, 1), at(10, 1)]).toEqual([solid([100, 50, 50]), solid([128, 128, 255])]);
    expect(warnings).toEqual([expect.stringMatching(/^1 layer in multiply mode.*"Shade"$/)]);
  });

  test('every layer that is skipped or altered is listed with the reason', async () => {
    const { paths, warnings } = await open(
      psdOf(8, 8, [
        block('Kept', [-4, 0, 8, 8], red, { effects: { dropShadow: [{ enabled: true }] } }),
        { name: 'Blank' },
        block('Blank', [0, 0, 2, 2], clear),
        block('Far', [20, 0, 2, 2], red),
        { name: 'Invert', adjustment: { type: 'invert' } },
        block('Tint', [0, 0, 2, 2], red, { blendMode: 'hue' }),
        block('Astray', [6, 6, 2, 2], red, { clipping: true }),
      ]),
    );
    expect(paths).toEqual(['Kept', 'Tint']);
    expect(warnings).toEqual([
      '1 layer imported without layer effects: "Kept"',
      '2 layers skipped as empty: "Blank" (2)',
      '1 layer skipped as outside the canvas: "Far"',
      '1 layer skipped as adjustments, which have no pixels: "Invert"',
      '1 layer in hue mode, now drawn normally: "Tint"',
      '1 layer skipped as wholly masked or clipped away: "Astray"',
    ]);
  });

  test('nearly invisible strays do not stretch a layer', async () => {
    const dusty = paint(32, 32, (x, y) => [...red, x >> 2 === 3 && y >> 2 === 4 ? 255 : (x * y) % 4]);
    const { layers } = await open(psdOf(32, 32, [{ name: 'Dusty', ...pixelsAt(0, 0, dusty) }]));
    expect(layers[0].source).toMatchObject({ x: 12, y: 16, width: 4, height: 4 });
  });

  test('a canvas that is too large is scaled down, with no halo from the colour of clear pixels', async () => {
    const soft = paint(40, 8, (x) => (x % 8 < 3 ? solid(white) : clear));
    const { scene, frame, warnings } = await open(psdOf(8190, 8, [{ name: 'Bars', ...pixelsAt(100, 0, soft) }]));
    expect([scene.width, scene.height, warnings]).toEqual([4095, 4, [expect.stringContaining('scaled down')]]);
    const shown = Array.from({ length: 30 }, (_, x) => pixel(frame, 45 + x, 1)).filter(([, , , alpha]) => alpha > 0);
    expect(new Set(shown.map(([shade]) => shade))).toEqual(new Set([255]));
  });

  const palette = Array.from({ length: 768 }, (_, at) => (at % 256 === 7 ? [10, 20, 30][at >> 8] : 0));
  // Process cyan on coated paper is about #009fe3, far from the #00ffff of plain arithmetic.
  const cyan = [expect.closeTo(0, -1.8), expect.closeTo(159, -1.5), expect.closeTo(227, -1.5)];
  test.each([
    ['grey', onePixelPsd(1, [[90]]), [90, 90, 90]],
    ['a grey layer', onePixelPsd(1, [[90]], { layered: true }), [90, 90, 90]],
    ['indexed', onePixelPsd(2, [[7]], { palette }), [10, 20, 30]],
    [
      '16-bit',
      onePixelPsd(
        3,
        [
          [255, 255],
          [128, 128],
          [0, 0],
        ],
        { layered: true },
      ),
      [255, 128, 0],
    ],
    ['32-bit linear', onePixelPsd(1, [[0x3f, 0, 0, 0]]), [188, 188, 188]],
    ['CMYK', onePixelPsd(4, [[0], [255], [255], [255]]), cyan],
    ['a CMYK layer', onePixelPsd(4, [[0], [255], [255], [255]], { layered: true }), cyan],
    [
      'black ink',
      onePixelPsd(4, [[255], [255], [255], [0]], { layered: true }),
      Array(3).fill(expect.closeTo(30, -1.6)),
    ],
  ])('%s is converted', async (_mode, file, color) => {
    expect((await open(file)).at(0, 0)).toEqual(solid(color));
  });

  test('a mode that cannot be converted, a file without paint and a damaged one are refused by name', async () => {
    await expect(open(onePixelPsd(9, [[1], [2], [3]]))).rejects.toThrow('art.psd: its colour mode is Lab');
    await expect(open(psdOf(4, 4, [{ name: 'Blank' }]))).rejects.toThrow(
      /art\.psd: it has no layer with anything.*"Blank"/,
    );
    const file = onePixelPsd(3, [[1], [2], [3]], { layered: true });
    for (let length = 4; length < file.length - 10; length++) {
      await expect(open(file.slice(0, length)), `${length} bytes`).rejects.toMatchObject({ name: 'InputError' });
    }
  });
});

describe('OpenRaster', () => {
  const pictures = { 'data/red.png': paint(8, 8, () => solid(red)), 'data/bleu é.png': paint(4, 4, () => solid(blue)) };
  const image = (stack: string) => `<?xml version="1.0"?>\n<image w="16" h="16">\r\n <stack>${stack}</stack>\n</image>`;
  const openStack = async (stack: string) => open(await openRasterOf(image(stack), pictures), 'art.ora');

  test('stacks, offsets, opacity and visibility are read, front to back', async () => {
    const { paths, layers, warnings } = await openStack(`
      <stack name="R&amp;D" opacity="0,5"> <!-- a note -->
        <layer name="T&#234;te" src="data/bleu é.png" x="-1" y="3" visibility="hidden"/>
        <layer name="Lost" src="data/lost.png"/>
      </stack>
      <layer name="007" src='data/red.png'/>`);
    expect(paths).toEqual(['007', 'R&D/Tête']);
    expect(layers[1]).toMatchObject({ visible: false, opacity: 0.5, source: { x: 0, y: 3, width: 3, height: 4 } });
    expect(warnings).toEqual(['1 layer skipped as missing from the archive: "Lost"']);
  });

  test.each([
    ['src-atop', [solid(red), solid(blue), clear]],
    ['dst-in', [clear, solid(red), clear]],
    ['dst-out', [solid(red), clear, clear]],
  ])('svg:%s clips or masks', async (operation, colors) => {
    const { at } = await openStack(
      `<layer name="Top" src="data/bleu é.png" x="6" composite-op="svg:${operation}"/><layer name="Base" src="data/red.png"/>`,
    );
    expect([at(1, 1), at(7, 1), at(9, 1)]).toEqual(colors);
  });

  test.each([
    ['UTF-16', 'utf16le', '\ufeff'],
    ['ISO-8859-1', 'latin1', ''],
  ])('a stack in %s is read', async (declared, encoding, mark) => {
    const xml = image('<layer name="Tête" src="data/red.png"/>').replace('?>', ` encoding="${declared}"?>`);
    expect((await open(await openRasterOf(Buffer.from(mark + xml, encoding), pictures))).paths).toEqual(['Tête']);
  });

  test('a damaged file is refused', async () => {
    await expect(openStack('<layer')).rejects.toThrow('art.ora: this OpenRaster file is damaged');
    await expect(open(await openRasterOf('<image><stack/></image>', {}))).rejects.toThrow('gives no size');
    await expect(open((await openRasterOf(image(''), pictures)).slice(0, -30))).rejects.toThrow('cut short');
  });
});

describe('files of other programs', () => {
  const read = (path: string) => readBytes(dataPath(`layered/${path}`));

  test.for([
    'group.psd',
    'group.psb',
    'hidden-layer.psd',
    'mask.psd',
    'clipping-mask.psd',
    'empty-layer.psd',
    'multiply.psd',
    '2layers.psd',
  ])('%s looks like its own merged picture', async (name, { skip }) => {
    if (dataMissing) skip(dataMissing);
    const bytes = await read(`psd_kinds/${name}`);
    const { frame } = await open(bytes);
    const merged = getCompositeImageData(readPsd(bytes, { useRawData: true, skipThumbnail: true }));
    expect(psnr(frame, toBytes(merged, 'colors'))).toBeGreaterThan(35);
  });

  test.for([
    ['16bit5x5.psd', ['Background', 'Background copy', 'Background copy 2']],
    ['4x4_8bit_cmyk.psd', ['Gradient Fill 1']],
    ['transparentbg-gimp.psd', ['Фон']],
  ])('%s gives its layers', async ([name, paths], { skip }) => {
    if (dataMissing) skip(dataMissing);
    expect((await open(await read(`psd_kinds/${name}`))).paths).toEqual(paths);
  });

  test('pandaSword.ora looks like its own merged picture', async ({ skip }) => {
    if (dataMissing) skip(dataMissing);
    const bytes = await read('characters/pandaSword.ora');
    const { frame, layers } = await open(bytes);
    expect(layers).toHaveLength(9);
    // Its program mixed the soft edges in linear light, and Sinew mixes them in sRGB.
    expect(psnr(frame, (await decodePicture(unzipSync(bytes)['mergedimage.png'])).bitmap)).toBeGreaterThan(29);
  });
});
