import type { FieldLog } from '../../bits/fieldLog.ts';
import type { Positions, Topology } from '../sequence.ts';
import { type ByteSource, readOpening, sourceOf } from './container.ts';
import { SymbolDecoder } from './entropy/symbolCoder.ts';
import { codeFirstFrame, type FirstFrame } from './firstFrame/firstFrame.ts';
import type { Coordinates, Mesh3Header, Model } from './format.ts';
import { readHeader } from './header.ts';

/** The header and the first frame: all that motion refers to. It opens the file, and can travel without the rest. */
export interface Reference {
  model: Model;
  /** The user's mesh, with its seams, UVs and colours. */
  topology: Topology;
  /** In bytes from the start of the file. */
  size: number;
  checksum: number;
  /** From the model's vertices and steps to the topology's vertices and the user's unit. */
  place(coordinates: Coordinates): Positions;
}

export function modelOf(header: Mesh3Header, { triangles, first, topology }: FirstFrame): Model {
  const vertexCount = first.length / 3;
  return { header, topology: { vertexCount, triangles, parts: topology.parts, uvs: null, colors: null }, first };
}

function place({ step, origin: [x, y, z] }: Mesh3Header, points: Uint32Array, coordinates: Coordinates): Positions {
  const positions = new Float64Array(3 * points.length);
  for (let vertex = 0; vertex < points.length; vertex++) {
    const at = 3 * points[vertex];
    positions[3 * vertex] = x + step * coordinates[at];
    positions[3 * vertex + 1] = y + step * coordinates[at + 1];
    positions[3 * vertex + 2] = z + step * coordinates[at + 2];
  }
  return positions;
}

export function readReference(source: Uint8Array | ByteSource, log?: FieldLog): Reference {
  const { reader, checksum } = readOpening(sourceOf(source), log);
  const { header, contents } = reader.group('Header', () => readHeader(reader));
  const frame = reader.group('FirstFrame', () => {
    const decoder = new SymbolDecoder(reader.bytes.subarray(reader.position / 8), reader.position, log);
    const decoded = codeFirstFrame(decoder, contents, header.keepOrder);
    decoder.finish();
    return decoded;
  });
  log?.close();
  return {
    model: modelOf(header, frame),
    topology: frame.topology,
    size: reader.bytes.length,
    checksum,
    place: (coordinates) => place(header, frame.pointOfVertex, coordinates),
  };
}
