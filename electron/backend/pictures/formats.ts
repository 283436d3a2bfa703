import { constants, gunzipSync } from 'node:zlib';
import { decodeText } from '../../../shared/text.ts';

/* Signatures are tested on a file's first bytes, read as Latin-1. */

const READ = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  GIF: /^GIF8[79]a/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  AVIF: /^.{4}ftyp(.{4}){0,5}avi[fs]/s,
  'JPEG XL': /^(\xff\n|\0\0\0\fJXL )/,
};

/** What users bring that Sinew has no reader for. */
const NOT_READ = {
  'a camera’s raw file': /^(II\*\0.{4}CR|IIR[OS]|IIU\0|FUJIFILMCCD|.{4}ftypcrx )/s,
  'a HEIC photo': /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1(?!(.{4}){0,4}avi[fs]))/s,
  'a BMP picture': /^BM.{4}\0{4}.{5}\0{3}/s,
  'a PDF or Illustrator document': /^%PDF-/,
  'an EPS drawing': /^(%!PS|\xc5\xd0\xd3\xc6)/,
  'a JPEG 2000 picture': /^(\0\0\0\fjP {2}|\xff\x4f\xff\x51)/,
  'an OpenEXR picture': /^v\/1\cA/,
  'a Windows icon': /^\0\0\cA\0[^\0]\0...\0[\0\cA]\0/s,
  'a GIMP file': /^gimp xcf/,
  'a Krita file': /^PK.{28}mimetypeapplication\/x-kr/s,
  'a Clip Studio file': /^CSFCHUNK/,
  'an Aseprite file': /^.{4}\xe0\xa5.{6}[\b\cP ]\0/s,
};

export type PictureFormat = keyof typeof READ | 'SVG';
export const pictureFormats = [...Object.keys(READ), 'SVG'];

/** Room for a licence and a list of entities before the root element. */
const SVG_HEAD_BYTES = 2 ** 16;
/** Of a compressed file. They unpack to at most a thousand times as many. */
const SVGZ_HEAD_BYTES = 2 ** 13;

function matching<Name extends string>(signatures: Record<Name, RegExp>, bytes: Uint8Array): Name | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 64));
  return (Object.keys(signatures) as Name[]).find((name) => signatures[name].test(head));
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function unpackedHead(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes.subarray(0, SVGZ_HEAD_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return new Uint8Array();
  }
}

/** Its first element is `svg`, unlike that of a web page with a drawing in it. */
function isSvg(bytes: Uint8Array): boolean {
  const head = decodeText((isGzip(bytes) ? unpackedHead(bytes) : bytes).subarray(0, SVG_HEAD_BYTES));
  if (!/^\s*</.test(head)) return false;
  const first = /<(?:!DOCTYPE\s+)?(?:\w+:)?(\w+)/.exec(head.replace(/<!--.*?(-->|$)/gs, ''));
  return first?.[1] === 'svg';
}

/** Told by a picture's contents. */
export function pictureFormat(bytes: Uint8Array): PictureFormat | undefined {
  if (matching(NOT_READ, bytes)) return undefined;
  return matching(READ, bytes) ?? (isSvg(bytes) ? 'SVG' : undefined);
}

/** What to tell the user of a picture in a format that is known, but not read. */
export function foreignFormat(bytes: Uint8Array): string | undefined {
  const format = matching(NOT_READ, bytes);
  return format && `it is ${format}, which Sinew does not read; save it as PNG or JPEG, or with layers as PSD`;
}
