import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pixel } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { open, pngOf, svgOf } from './support.ts';

const red = [255, 0, 0, 255];
const fill = '<rect width="100%" height="100%" fill="red"/>';
/** Small pictures are quick to compare. */
const small = { megapixels: 0.0004 };

test.each([
  ['width="600" height="20"', [600, 20], []],
  ['width="6in" height="12.7MM"', [576, 48], []],
  ['viewBox="0,0,600,20" width="100%" height="100%"', [600, 20], []],
  ['viewBox="0 0 30 1" height="20px"', [600, 20], []],
  ['viewBox="0 0 24 3"', [512, 64], ['scaled up from 24×3 to 512×64']],
  ['viewBox="0 0 .2 .01"', [512, 26], ['scaled up']],
  ['width="1e9" height="1e6"', [4095, 4], ['scaled down']],
])('%s is drawn at %j', async (attributes, [width, height], notices) => {
  const { bitmap, warnings } = await open('a.svg', svgOf(attributes, fill));
  expect([bitmap.width, bitmap.height, pixel(bitmap, width - 2, height - 2)]).toEqual([width, height, red]);
  expect(warnings).toEqual(notices.map((notice) => expect.stringContaining(notice)));
});

test('without a size it reaches as far as its shapes, and an inch within it is 96 pixels', async () => {
  const { bitmap } = await open('a.svg', '<svg><rect width="6in" height="20" fill="red" opacity=".5"/></svg>');
  expect([bitmap.width, bitmap.height, pixel(bitmap, 574, 10)]).toEqual([576, 20, [255, 0, 0, 128]]);
});

describe('as programs save it', () => {
  const drawing = svgOf(
    'viewBox="0 0 9 9"',
    '<style>#ü > * { fill: red }</style><g id="ü"><rect width="9" height="9"/></g>',
  );
  const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\r\n${drawing}`;
  const entities = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY a "red"> <!ENTITY b "&a;">]>';
  test.each([
    ['a byte-order mark and a comment', `\ufeff\n<!-- not <html> -->${drawing}`],
    ['UTF-16', Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${drawing}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(declaring('ISO-8859-1'), 'latin1')],
    ['Latin-1 that is not declared', Buffer.from(drawing, 'latin1')],
    ['gzip', gzipSync(drawing)],
    ['entities', entities + drawing.replace('red', '&b;')],
    [
      'no namespaces',
      '<svg viewBox="0 0 9 9"><defs><path id="a" d="M0 0h9v9H0"/></defs><use xlink:href="#a" fill="red"/></svg>',
    ],
  ])('with %s', async (_, file) => {
    expect(pixel((await open('A.SVG', file, small)).bitmap, 9, 9)).toEqual(red);
  });
});

test('text and animation are reported, a fault is placed, and a web page is no picture', async () => {
  const content = '<text>Tom &amp;\n <tspan>Zoë</tspan></text><text> </text><set attributeName="x"/>';
  expect((await open('a.svg', svgOf('width="512" height="4"', content))).warnings).toEqual([
    'its text is not drawn ("Tom & Zoë"); convert the text to paths to keep it',
    'its animation is left out',
    'nothing in it could be drawn',
  ]);
  await expect(open('a.svg', svgOf('', '\n\n<g>'))).rejects.toThrow(/a\.svg: .*damaged or cut short.*line 3/);
  await expect(open('a.svgz', gzipSync(svgOf('', fill)).subarray(0, -9))).rejects.toThrow('cut short');
  await expect(open('a.svg', `<html>${svgOf('', fill)}</html>`)).rejects.toThrow('not a picture');
});

test('a stray byte does not garble the rest of a file in UTF-8', async () => {
  const file = Buffer.from(svgOf('width="512" height="1"', `${fill}<text>Zoë</text><!-- ? -->`));
  const { warnings } = await open('a.svg', file.with(file.indexOf('?'), 0xe9));
  expect(warnings).toEqual([expect.stringContaining('"Zoë"')]);
});

describe('references', () => {
  const root = scratchFolder();
  const folder = join(root, 'art');
  const outside = join(root, 'outside.png');
  const dot = pngOf([1, 1, 8, 2], [0, 255, 0, 0]);
  mkdirSync(join(folder, 'my parts'), { recursive: true });
  writeFileSync(outside, dot);
  writeFileSync(join(folder, 'my parts/dot.png'), dot);
  const image = (href) => `<image width="9" height="9" href="${href}"/>`;
  const drawn = async (content, path = join(folder, 'a.svg')) => {
    const { bitmap, warnings } = await open('a.svg', svgOf('viewBox="0 0 9 9"', content), { ...small, path });
    return { color: pixel(bitmap, 9, 9), losses: warnings.filter((warning) => warning.startsWith('left out')) };
  };
  const inner = (content) => `data:image/svg+xml,${encodeURIComponent(svgOf('viewBox="0 0 9 9"', content))}`;

  test.each([
    ['in its folder', 'my%20parts/dot.png'],
    ['embedded', `data:image/png;base64,${dot.toString('base64')}`],
    ['that is a drawing', inner(fill)],
  ])('a picture %s is shown', async (_, href) => {
    expect(await drawn(image(href))).toEqual({ color: red, losses: [] });
  });

  test('none leads out of the folder or onto the network', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(dot)).on('connection', () => requests++);
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const address = `http://127.0.0.1:${server.address().port}/dot.png`;
    const paths = [outside, '../outside.png', '%2e%2e\\outside.png', `#/../../../../../../..${outside}`];
    // Windows lets only administrators make links.
    if (process.platform !== 'win32') {
      symlinkSync(outside, join(folder, 'link.png'));
      paths.push('link.png');
    }
    for (const href of [...paths, pathToFileURL(outside).href, address]) {
      for (const content of [
        image(href),
        image(href).replace('href', 'xmlns:l="http://www.w3.org/1999/xlink" l:href'),
        image(inner(image(href))),
        `<filter id="f"><feImage href="${href}"/></filter><rect width="9" height="9" filter="url(#f)"/>`,
      ]) {
        expect(await drawn(content), content).toEqual({ color: [0, 0, 0, 0], losses: [expect.any(String)] });
      }
    }
    const external = `<!DOCTYPE svg SYSTEM "${address}" [<!ENTITY a SYSTEM "${address}">]>${svgOf('', '&a;')}`;
    await expect(open('a.svg', external)).rejects.toThrow('undefined entity');
    server.close();
    expect(requests).toBe(0);
  });

  test('a missing picture is named, as is one beside a file that was dropped', async () => {
    expect((await drawn(image('lost.png'))).losses).toEqual([expect.stringMatching(/"lost\.png".*no such file/)]);
    expect((await drawn(image('my parts/dot.png'), '')).losses).toEqual([expect.stringContaining('from its folder')]);
  });
});
