import { InputError } from '../../errors.ts';
import { decodeText, narrowText } from '../../text.ts';
import { checkLimit } from './limits.ts';
import { NumberList } from './numberList.ts';
import { BinaryBody, type PlyBody, TextBody } from './plyBody.ts';
import { type PlyElement, type PlyProperty, readPlyHeader } from './plyHeader.ts';
import { colorBytes, type Polygons } from './polygons.ts';
import { quote, Scanner } from './scanner.ts';

/** Each lists the spellings of one attribute's components. */
const POSITION = [['x', 'y', 'z']];
const COLOR = [
  ['red', 'green', 'blue'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
  ['r', 'g', 'b'],
];
const OPACITY = [['alpha']];
const UV = [
  ['s', 't'],
  ['u', 'v'],
  ['texture_u', 'texture_v'],
  ['texture_s', 'texture_t'],
];
const NORMAL = /^(n|normal_?)[xyz]$/;
const INDICES = /^vertex_ind(ex|ices)$/;
const STRIP_END = -1;
const LOSSES_NAMED = 6;

const LF = 0x0a;
const CR = 0x0d;

/** Reads one property of one row. */
type PropertyReader = () => void;

class PlyParser {
  private readonly body: PlyBody;
  private readonly vertexCount: number;
  private readonly positions = new NumberList();
  private readonly colors = new NumberList();
  private readonly opacities = new NumberList();
  private readonly vertexUvs = new NumberList();
  private readonly cornerUvs = new NumberList();
  private readonly faceSizes = new NumberList();
  private readonly corners = new NumberList();
  private readonly lost: string[] = [];
  private white: number | undefined;

  constructor(body: PlyBody, vertexCount: number) {
    this.body = body;
    this.vertexCount = vertexCount;
  }

  /** Lists grow with what is read, never by what the header claims. */
  readElement(element: PlyElement, isVertex: boolean): void {
    const { body } = this;
    if (element.properties.length === 0 || element.count === 0) return;
    const row = new Float64Array(element.properties.length);
    const attributes = isVertex ? this.vertexAttributes(element) : [];
    const readers = element.properties.map((property, column): PropertyReader => {
      if (!attributes.some(({ columns }) => columns.includes(column))) return this.listReader(element, property);
      return () => {
        row[column] = body.read(property.type);
      };
    });
    for (let index = 0; index < element.count; index++) {
      body.beginRow(element, index);
      for (const read of readers) read();
      body.endRow();
      for (const { list, columns } of attributes) for (const column of columns) list.push(row[column]);
    }
  }

  private vertexAttributes({ properties }: PlyElement): { list: NumberList; columns: number[] }[] {
    const find = (spellings: string[][]): number[] =>
      spellings
        .map((names) => names.map((name) => properties.findIndex((found) => found.name === name && !found.lengthType)))
        .find((columns) => !columns.includes(-1)) ?? [];
    if (find(POSITION).length === 0) throw new InputError('its vertices have no x, y and z');
    this.white = properties[find(COLOR)[0]]?.type.white;
    return [
      { list: this.positions, columns: find(POSITION) },
      { list: this.colors, columns: find(COLOR) },
      { list: this.opacities, columns: find(OPACITY) },
      { list: this.vertexUvs, columns: find(UV) },
    ];
  }

  /** For all but the attributes of vertices. */
  private listReader(element: PlyElement, { name, type, lengthType }: PlyProperty): PropertyReader {
    const { body } = this;
    const readLength = (): number => {
      const length = lengthType ? body.read(lengthType) : 1;
      return Number.isInteger(length) && length >= 0 ? length : body.fail(`${length} is not the length of a list`);
    };
    const read = (): number => body.read(type);
    if (lengthType && INDICES.test(name)) {
      if (element.name === 'face') return () => this.readFace(readLength(), read);
      if (element.name === 'tristrips') return () => this.readStrips(readLength(), read);
    }
    if (lengthType && element.name === 'face' && name === 'texcoord') {
      return () => {
        for (let left = readLength(); left > 0; left--) this.cornerUvs.push(read());
        checkLimit('texture coordinates', this.cornerUvs.length / 2);
      };
    }
    if (!NORMAL.test(name)) this.lost.push(quote(`${element.name} ${name}`));
    return () => {
      for (let left = readLength(); left > 0; left--) body.skip(type);
    };
  }

  private addCorner(vertex: number): void {
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex < this.vertexCount)) {
      this.body.fail(`there is no vertex ${vertex}: the file has ${this.vertexCount}, counted from 0`);
    }
    this.corners.push(vertex);
  }

  private readFace(size: number, read: () => number): void {
    if (size < 3) this.body.fail('a face needs three corners or more');
    this.faceSizes.push(size);
    checkLimit('triangles', this.corners.length + size - 2 * this.faceSizes.length);
    for (let corner = 0; corner < size; corner++) this.addCorner(read());
  }

  private readStrips(length: number, read: () => number): void {
    checkLimit('triangles', this.faceSizes.length + length);
    for (let at = 0, run = 0, a = 0, b = 0; at < length; at++) {
      const c = read();
      run = c === STRIP_END ? 0 : run + 1;
      if (run >= 3 && a !== b && b !== c && c !== a) {
        for (const vertex of run % 2 === 1 ? [a, b, c] : [b, a, c]) this.addCorner(vertex);
        this.faceSizes.push(3);
      }
      [a, b] = [b, c];
    }
  }

  finish(warnings: string[]): Polygons {
    const { colors, cornerUvs, vertexUvs, lost } = this;
    const corners = new Uint32Array(this.corners.values);
    let uvs = vertexUvs.length > 0 ? { values: new Float32Array(vertexUvs.values), corners } : null;
    if (cornerUvs.length === 2 * corners.length) {
      uvs = { values: new Float32Array(cornerUvs.values), corners: corners.map((_, corner) => corner) };
    } else if (cornerUvs.length > 0) warnings.push('"texcoord" is not kept, since it has not one pair for each corner');
    if (colorBytes(this.opacities.values, this.white).some((opacity) => opacity < 255)) {
      warnings.push('the opacity of vertices is not kept');
    }
    const more = lost.length > LOSSES_NAMED ? ` and ${lost.length - LOSSES_NAMED} more` : '';
    if (lost.length > 0)
      warnings.push(`these properties are not kept: ${lost.slice(0, LOSSES_NAMED).join(', ')}${more}`);
    if (this.body.hasMore()) warnings.push('it holds more than its header declares, and the rest was passed over');
    return {
      positions: this.positions.values.slice(),
      faceSizes: new Uint32Array(this.faceSizes.values),
      corners,
      uvs,
      colors: colors.length > 0 ? colorBytes(colors.values, this.white) : null,
      groups: [{ name: '', firstFace: 0 }],
      warnings,
    };
  }
}

/** Binary data may start with a line feed of its own, so the header's first line tells how its last one ends. */
function binaryStart(bytes: Uint8Array, headerEnd: number): number {
  const firstBreak = bytes.findIndex((byte) => byte === LF || byte === CR);
  const loneCr = bytes[firstBreak] === CR && bytes[firstBreak + 1] !== LF;
  return headerEnd + (bytes[headerEnd] === CR && bytes[headerEnd + 1] === LF && !loneCr ? 2 : 1);
}

export function parsePly(file: Uint8Array): Polygons {
  if (file.length === 0) throw new InputError('the file is empty');
  const bytes = narrowText(file);
  const scanner = new Scanner(bytes);
  const { format, elements, textured } = readPlyHeader(scanner);
  const vertices = elements.find(({ name }) => name === 'vertex');
  if (!vertices?.properties.length) throw new InputError('it has no vertices');
  checkLimit('vertices', vertices.count);
  checkLimit('triangles', elements.find(({ name }) => name === 'face')?.count ?? 0);
  const body =
    format === 'ascii'
      ? new TextBody(scanner)
      : new BinaryBody(bytes.subarray(binaryStart(bytes, scanner.at)), format === 'binary_little_endian');
  const parser = new PlyParser(body, vertices.count);
  for (const element of elements) parser.readElement(element, element === vertices);
  return parser.finish(textured ? ['materials and textures are not kept'] : []);
}

export function isPly(bytes: Uint8Array): boolean {
  return /^\s*ply\s/i.test(decodeText(bytes.subarray(0, 32)));
}
