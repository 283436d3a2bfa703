import { InputError } from '../../errors.ts';
import { largestCoordinate } from './limits.ts';
import type { PlyElement, PlyType } from './plyHeader.ts';
import type { Scanner } from './scanner.ts';

/** The values after a PLY header, row by row. */
export interface PlyBody {
  beginRow(element: PlyElement, row: number): void;
  read(type: PlyType): number;
  /** Whatever it holds, NaN included. */
  skip(type: PlyType): void;
  endRow(): void;
  /** Whether more follows than the header declares. */
  hasMore(): boolean;
  /** Names the place too. */
  fail(cause: string): never;
}

function cutShort({ name, count }: PlyElement, row: number): InputError {
  return new InputError(`it ends after ${row} of the ${count} "${name}" rows that its header declares`);
}

export class TextBody implements PlyBody {
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  beginRow(element: PlyElement, row: number): void {
    if (!this.hasMore()) throw cutShort(element, row);
  }

  read(): number {
    return this.scanner.number();
  }

  skip(): void {
    if (!this.scanner.skipWord()) this.fail('a number is missing');
  }

  endRow(): void {
    if (this.scanner.hasMore()) this.fail('there are more numbers than the header declares');
  }

  hasMore(): boolean {
    const { scanner } = this;
    while (scanner.findWord()) {
      if (!scanner.takeWord('comment')) return true;
      scanner.skipLine();
    }
    return false;
  }

  fail(cause: string): never {
    return this.scanner.fail(cause);
  }
}

/** A writer may end the file with a line break. */
const SLACK_BYTES = 2;

export class BinaryBody implements PlyBody {
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private at = 0;
  private element: PlyElement = { name: '', count: 0, properties: [] };
  private row = 0;

  constructor(bytes: Uint8Array, littleEndian: boolean) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = littleEndian;
  }

  beginRow(element: PlyElement, row: number): void {
    this.element = element;
    this.row = row;
  }

  read(type: PlyType): number {
    this.skip(type);
    const value = type.read(this.view, this.at - type.bytes, this.littleEndian);
    if (!(Math.abs(value) <= largestCoordinate))
      this.fail(`${value} is ${Number.isNaN(value) ? 'not a number' : 'too large'}`);
    return value;
  }

  skip(type: PlyType): void {
    this.at += type.bytes;
    if (this.at > this.view.byteLength) throw cutShort(this.element, this.row);
  }

  endRow(): void {}

  hasMore(): boolean {
    return this.at + SLACK_BYTES < this.view.byteLength;
  }

  fail(cause: string): never {
    throw new InputError(`${this.element.name} ${this.row}: ${cause}`);
  }
}
