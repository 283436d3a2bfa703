import { InputError } from '../../errors.ts';
import { quote, type Scanner } from './scanner.ts';

export interface PlyType {
  bytes: number;
  /** The value of a full colour channel, where the type tells. */
  white?: number;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

export interface PlyProperty {
  name: string;
  type: PlyType;
  /** Null unless it is a list. */
  lengthType: PlyType | null;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const MOST_DECLARATIONS = 4096;

const TYPES: [names: string[], type: PlyType][] = [
  [['char', 'int8'], { bytes: 1, read: (view, at) => view.getInt8(at) }],
  [['uchar', 'uint8'], { bytes: 1, white: 255, read: (view, at) => view.getUint8(at) }],
  [['short', 'int16'], { bytes: 2, white: 255, read: (view, at, little) => view.getInt16(at, little) }],
  [['ushort', 'uint16'], { bytes: 2, white: 65535, read: (view, at, little) => view.getUint16(at, little) }],
  [['int', 'int32'], { bytes: 4, white: 255, read: (view, at, little) => view.getInt32(at, little) }],
  [['uint', 'uint32'], { bytes: 4, white: 255, read: (view, at, little) => view.getUint32(at, little) }],
  [['int64'], { bytes: 8, white: 255, read: (view, at, little) => Number(view.getBigInt64(at, little)) }],
  [['uint64'], { bytes: 8, white: 255, read: (view, at, little) => Number(view.getBigUint64(at, little)) }],
  [['float', 'float32'], { bytes: 4, read: (view, at, little) => view.getFloat32(at, little) }],
  [['double', 'float64'], { bytes: 8, read: (view, at, little) => view.getFloat64(at, little) }],
];

function readProperty(scanner: Scanner): PlyProperty {
  const typeNamed = (name: string): PlyType =>
    TYPES.find(([names]) => names.includes(name))?.[1] ?? scanner.fail(`${quote(name)} is not a type of PLY`);
  const word = (): string => scanner.word().toLowerCase();
  const first = word();
  const lengthType = first === 'list' ? typeNamed(word()) : null;
  const type = typeNamed(lengthType ? word() : first);
  return { name: word(), type, lengthType };
}

function readElement(scanner: Scanner): PlyElement {
  const name = scanner.word().toLowerCase();
  const count = scanner.number();
  if (!Number.isInteger(count) || count < 0) scanner.fail(`${count} is not a count`);
  return { name, count, properties: [] };
}

/** Leaves the scanner at the line break after `end_header`. */
export function readPlyHeader(scanner: Scanner): { format: string; elements: PlyElement[]; textured: boolean } {
  if (!scanner.findWord() || scanner.word().toLowerCase() !== 'ply')
    throw new InputError('it does not start with "ply"');
  const elements: PlyElement[] = [];
  let format = '';
  let textured = false;
  for (let declared = 0; scanner.findWord(); scanner.skipLine()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'end_header') {
      if (!format) scanner.fail('the header names no format');
      scanner.skipLine();
      return { format, elements, textured };
    }
    if (keyword === 'format') {
      format = scanner.word().toLowerCase();
      if (!FORMATS.includes(format)) scanner.fail(`${quote(format)} is not a format of PLY`);
    } else if (keyword === 'element' || keyword === 'property') {
      if (++declared > MOST_DECLARATIONS) scanner.fail(`the header declares more than ${MOST_DECLARATIONS} things`);
      if (keyword === 'element') elements.push(readElement(scanner));
      else
        (elements.at(-1) ?? scanner.fail('a property comes before any element')).properties.push(readProperty(scanner));
    } else if (keyword === 'comment') textured ||= scanner.word().toLowerCase() === 'texturefile';
    else if (keyword !== 'obj_info') scanner.fail(`${quote(keyword)} does not belong in a header`);
  }
  throw new InputError('the header has no "end_header": the file may be cut short');
}
