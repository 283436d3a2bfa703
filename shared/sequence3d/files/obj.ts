import { InputError } from '../../errors.ts';
import { narrowText } from '../../text.ts';
import type { TextureCoordinates } from '../sequence.ts';
import { checkLimit } from './limits.ts';
import { NumberList } from './numberList.ts';
import { colorBytes, type Polygons } from './polygons.ts';
import { quote, Scanner } from './scanner.ts';

const NO_UV = -1;
/** Limits are looked up only so often, as that takes as long as reading a number. */
const CHECKED_EVERY = 1024;

/** Statements that hold something which we do not keep. */
const LOSSES: [keywords: RegExp, warning: string][] = [
  [/^(mtllib|usemtl|maplib|usemap)$/, 'materials and textures are not kept'],
  [/^[lp]$/, 'lines and points are not kept'],
  [
    /^(vp|cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con)$/,
    'free-form curves and surfaces are not kept',
  ],
];

/** Indices into one of the file's lists. They may point ahead, so the highest is checked at the end. */
class References {
  readonly indices = new NumberList();
  private highest = 0;
  private highestAt = 0;
  private readonly scanner: Scanner;
  private readonly what: string;

  constructor(scanner: Scanner, what: string) {
    this.scanner = scanner;
    this.what = what;
  }

  read(countSoFar: number): void {
    const index = this.scanner.index();
    if (index > this.highest) {
      this.highest = index;
      this.highestAt = this.scanner.at;
    }
    if (index === 0) this.scanner.fail(`there is no ${this.what} 0: OBJ counts from 1`);
    if (index < -countSoFar) this.scanner.fail(`there is no ${this.what} ${index}: only ${countSoFar} come before`);
    this.indices.push(index > 0 ? index - 1 : countSoFar + index);
  }

  check(count: number): void {
    if (this.highest <= count) return;
    this.scanner.at = this.highestAt;
    this.scanner.fail(`there is no ${this.what} ${this.highest}: the file has ${count}`);
  }
}

class ObjParser {
  /** Where the last line that defines a vertex, a normal or a texture coordinate ends. */
  verticesEnd = 0;
  private readonly scanner: Scanner;
  private readonly positions = new NumberList();
  private readonly colors = new NumberList();
  private readonly uvValues = new NumberList();
  private readonly faceSizes = new NumberList();
  private readonly corners: References;
  private readonly uvCorners: References;
  private readonly groups = [{ name: '', firstFace: 0 }];
  private readonly warnings = new Set<string>();
  private object = '';
  private metUnknown = false;

  constructor(text: Uint8Array) {
    this.scanner = new Scanner(text);
    this.corners = new References(this.scanner, 'vertex');
    this.uvCorners = new References(this.scanner, 'texture coordinate');
  }

  parse(): Polygons {
    const { scanner, positions, colors } = this;
    while (scanner.findWord()) {
      if (scanner.takeWord('v')) this.readVertex();
      else if (scanner.takeWord('f')) this.readFace();
      else if (scanner.takeWord('vn')) this.skipNumbers();
      else if (scanner.takeWord('vt')) this.readUv();
      else if (scanner.takeWord('o')) this.readName('object');
      else if (scanner.takeWord('g')) this.readName('group');
      else this.passOver();
    }
    this.corners.check(positions.length / 3);
    if (colors.length > 0) colors.padTo(positions.length, Number.NaN);
    return {
      positions: positions.values.slice(),
      faceSizes: new Uint32Array(this.faceSizes.values),
      corners: new Uint32Array(this.corners.indices.values),
      uvs: this.finishUvs(),
      colors: colors.length > 0 ? colorBytes(colors.values) : null,
      groups: this.groups,
      warnings: [...this.warnings],
    };
  }

  /** x y z, then a weight that only curves use, or a colour with or without opacity. */
  private readVertex(): void {
    const { scanner, positions, colors } = this;
    for (let axis = 0; axis < 3; axis++) positions.push(scanner.number());
    if (positions.length % CHECKED_EVERY === 3) checkLimit('vertices', positions.length / 3);
    if (scanner.hasMore()) {
      const fourth = scanner.number();
      if (scanner.hasMore()) {
        colors.padTo(positions.length - 3, Number.NaN);
        colors.push(fourth);
        colors.push(scanner.number());
        colors.push(scanner.number());
        const opacity = scanner.hasMore() ? scanner.number() : 1;
        if (opacity !== 1 && opacity !== 255) this.warnings.add('the opacity of vertices is not kept');
        if (scanner.hasMore()) scanner.fail('a vertex has more than seven numbers');
      }
    }
    this.verticesEnd = scanner.at;
  }

  private readUv(): void {
    const { scanner, uvValues } = this;
    uvValues.push(scanner.number());
    uvValues.push(scanner.hasMore() ? scanner.number() : 0);
    checkLimit('texture coordinates', uvValues.length / 2);
    this.skipNumbers();
  }

  /** Unread, since exporters write NaN for the normal of a face without area. */
  private skipNumbers(): void {
    this.scanner.skipStatement();
    this.verticesEnd = this.scanner.at;
  }

  /** A corner is v, v/vt, v/vt/vn or v//vn. */
  private readFace(): void {
    const { scanner, corners, uvCorners } = this;
    const vertexCount = this.positions.length / 3;
    let size = 0;
    for (; scanner.hasMore(); size++) {
      corners.read(vertexCount);
      if (size > CHECKED_EVERY) checkLimit('triangles', size - 1);
      if (!scanner.takeSlash()) continue;
      if (scanner.touchesNumber()) {
        uvCorners.indices.padTo(corners.indices.length - 1, NO_UV);
        uvCorners.read(this.uvValues.length / 2);
      }
      if (scanner.takeSlash() && scanner.touchesNumber()) scanner.index();
    }
    if (size < 3) scanner.fail('a face needs three corners or more');
    this.faceSizes.push(size);
    if (this.faceSizes.length % CHECKED_EVERY === 1)
      checkLimit('triangles', corners.indices.length - 2 * this.faceSizes.length);
  }

  private readName(kind: 'object' | 'group'): void {
    const name = this.scanner.name((message) => this.warnings.add(message));
    if (kind === 'object') this.object = name;
    const group = name === this.object || name === 'default' ? '' : name;
    const firstFace = this.faceSizes.length;
    if (this.groups.at(-1)?.firstFace === firstFace) this.groups.pop();
    this.groups.push({ name: [this.object, group].filter(Boolean).join('/'), firstFace });
  }

  private passOver(): void {
    const { scanner } = this;
    const keyword = scanner.word();
    const loss = LOSSES.find(([keywords]) => keywords.test(keyword));
    if (loss) this.warnings.add(loss[1]);
    else if (keyword !== 's' && !this.metUnknown) {
      this.metUnknown = true;
      this.warnings.add(`lines that are not understood were passed over, such as ${quote(keyword)}`);
    }
    scanner.skipStatement();
  }

  /** Corners without a pair, among others that have one, take (0, 0). */
  private finishUvs(): TextureCoordinates | null {
    const { uvValues, uvCorners } = this;
    const count = uvValues.length / 2;
    // Exporters that are told to leave out UVs may leave their indices in.
    if (count === 0) return null;
    uvCorners.check(count);
    if (uvCorners.indices.length > 0) uvCorners.indices.padTo(this.corners.indices.length, NO_UV);
    const pairs = uvCorners.indices.values;
    if (pairs.includes(NO_UV)) uvValues.padTo(2 * count + 2, 0);
    return {
      values: new Float32Array(uvValues.values),
      corners: new Uint32Array(pairs.map((pair) => (pair === NO_UV ? count : pair))),
    };
  }
}

/** `tail` is the end of the text from where it defines no more vertices: frames of one topology mostly share it. */
export function parseObj(bytes: Uint8Array): Polygons & { tail: Uint8Array } {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const text = narrowText(bytes);
  const parser = new ObjParser(text);
  return { ...parser.parse(), tail: text.subarray(parser.verticesEnd) };
}
