import { BitReader } from '../../bits/bitReader.ts';
import type { FieldLog } from '../../bits/fieldLog.ts';
import { checkCount, countLimits } from '../../document/limits.ts';
import { placed, StreamError } from '../../errors.ts';
import { type Predictor, readGeometry } from './geometry.ts';
import { readMotion } from './motion.ts';
import type { Prediction } from './prediction.ts';
import type { MeshSequence, Method } from './sequence.ts';
import { startCodes } from './syntax.ts';
import { NodeTally } from './tally.ts';

type StartCode = keyof typeof startCodes;

function startsWith({ bytes, position }: BitReader, name: StartCode): boolean {
  const at = position / 8;
  return at + 4 <= bytes.length && new DataView(bytes.buffer, bytes.byteOffset + at).getUint32(0) === startCodes[name];
}

function hexadecimal(code: number): string {
  return `0x${code.toString(16).toUpperCase().padStart(8, '0')}`;
}

function readStartCode(reader: BitReader, name: StartCode): void {
  const bit = reader.position;
  const code = reader.take(name, 32);
  reader.log?.add({ name, bit, bits: 32, value: hexadecimal(code) });
  if (code !== startCodes[name]) {
    throw new StreamError(`found ${hexadecimal(code)} in place of ${hexadecimal(startCodes[name])}`, name, bit);
  }
}

function readStuffing(reader: BitReader): void {
  const bits = 8 - (reader.position % 8);
  if (reader.unsigned('next_start_code', bits) !== (1 << (bits - 1)) - 1) {
    throw new StreamError('the plane does not end with a 0 and then 1s', 'next_start_code', reader.position - bits);
  }
}

/** Reads one MeshObjectPlane (Table 4) after another, and adds their frames to `sequences`. */
export class PlaneDecoder {
  readonly sequences: MeshSequence[];
  /** Whether `read` has thrown for a limit, and not for damage. */
  isPastLimit = false;
  readonly #method: Method;
  readonly #tally: NodeTally;
  #predictor: Predictor | null = null;
  #prediction: Prediction | null = null;
  #vectors = new Int32Array();
  #planes = 0;
  #doubtsMethod = false;

  constructor(method: Method, tally: NodeTally, sequences: MeshSequence[] = []) {
    this.#tally = tally;
    this.#method = method;
    this.sequences = sequences;
  }

  read(reader: BitReader): void {
    const plane = this.#planes++;
    reader.log?.open('MeshObjectPlane', reader.position, plane);
    reader.log?.date(plane);
    readStartCode(reader, 'mesh_object_plane_start_code');
    const start = reader.position;
    let mesh: MeshSequence | undefined;
    try {
      checkCount('frames in a scene', this.#planes);
      if (reader.flag('new_mesh_flag')) mesh = reader.group('MeshGeometry', () => this.#readIntra(reader));
      else reader.group('MeshMotion', () => this.#readMotion(reader));
    } catch (error) {
      this.isPastLimit = !(error instanceof StreamError);
      throw placed(error, 'new_mesh_flag', start);
    }
    readStuffing(reader);
    // Not before its plane has ended well, since damage easily spells a vast grid.
    if (mesh) this.sequences.push(mesh);
    reader.log?.close();
  }

  #readIntra(reader: BitReader): MeshSequence {
    const layer = this.sequences.length;
    checkCount('layers in an actor', layer + 1);
    reader.log?.about({ kind: 'layer', layer, index: 0 });
    const { nodes, boundary, grid, predictor } = readGeometry(reader, layer);
    reader.log?.about(undefined);
    this.#tally.addMesh(nodes.length / 2);
    this.#tally.addPositions(nodes.length / 2);
    this.#predictor = predictor;
    this.#prediction = null;
    this.#vectors = new Int32Array(nodes.length + 2);
    return { boundary, grid, frames: [nodes.map((value) => value / 2)] };
  }

  #readMotion(reader: BitReader): void {
    const start = reader.position;
    const frames = this.sequences.at(-1)?.frames;
    if (!frames || !this.#predictor) throw new StreamError('motion comes before any mesh', 'new_mesh_flag', start - 1);
    const layer = this.sequences.length - 1;
    this.#tally.addPositions(frames[0].length / 2);
    if (!this.#prediction) {
      this.#prediction = this.#predictor(this.#method);
      reader.log?.predictions.push({ bit: start, layer, steps: this.#prediction });
    }
    const vectors = this.#vectors;
    if (!readMotion(reader, vectors, this.#prediction, layer) && !this.#doubtsMethod) {
      this.#doubtsMethod = true;
      const message = `a node that is said to move stands still: the stream may use Method ${this.#method === 1 ? 'II' : 'I'}`;
      reader.log?.problems.push({ severity: 'warning', bit: start, message });
    }
    const nodes = frames[frames.length - 1].slice();
    for (let at = 0; at < nodes.length; at++) nodes[at] += vectors[at] / 2;
    frames.push(nodes);
  }
}

export function isMesh2(bytes: Uint8Array): boolean {
  return startsWith(new BitReader(bytes), 'mesh_object_start_code');
}

/** Reads a stream that is long enough to be past a limit without keeping its frames, which would fill the memory. */
function refuseTooLong(bytes: Uint8Array): void {
  const planes = new PlaneDecoder(1, new NodeTally());
  const reader = new BitReader(bytes);
  reader.position = 32;
  try {
    while (startsWith(reader, 'mesh_object_plane_start_code')) {
      planes.read(reader);
      planes.sequences.at(-1)?.frames.splice(1);
    }
  } catch (error) {
    // Damage is left to the real pass, which keeps what comes before it.
    if (planes.isPastLimit) throw error;
  }
}

/** MeshObject, Table 3. Frames are added to `into` as they are read, so the caller keeps them after an error. */
export function decodeMesh2(
  bytes: Uint8Array,
  method: Method,
  log?: FieldLog,
  into: MeshSequence[] = [],
): MeshSequence[] {
  const reader = new BitReader(bytes, log);
  const planes = new PlaneDecoder(method, new NodeTally(), into);
  log?.enter({ bit: 0, scene: 0, actor: 0 });
  readStartCode(reader, 'mesh_object_start_code');
  if (8 * bytes.length > countLimits['node positions (nodes × frames)'] - countLimits['mesh nodes'])
    refuseTooLong(bytes);
  do planes.read(reader);
  while (startsWith(reader, 'mesh_object_plane_start_code'));
  readStartCode(reader, 'mesh_object_end_code');
  if (reader.bitsLeft > 0) {
    throw new StreamError('more data follows the end code', 'mesh_object_end_code', reader.position);
  }
  return into;
}
