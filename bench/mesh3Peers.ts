import { gunzipSync, gzipSync } from 'node:zlib';
import draco from 'draco3d';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { boundsOf, longestSide } from '../shared/sequence3d/bounds.ts';
import type { MeshSequence } from '../shared/sequence3d/sequence.ts';

/** A sequence as some coder has compressed it. */
export interface Compressed {
  size: number;
  /** Decodes the positions of every frame, and keeps none. */
  decode(): void;
}

type Peer = (sequence: MeshSequence, bits: number) => Compressed;

/** x, y, z and padding, as 16-bit numbers. */
const STRIDE = 8;

/** Each frame's difference from the one before, on Sinew's grid and in meshopt's smallest order; then gzip over all. */
export async function meshoptPeer(): Promise<Peer> {
  await Promise.all([MeshoptEncoder.ready, MeshoptDecoder.ready]);
  return (sequence, bits) => {
    const { vertexCount, triangles } = sequence.topology;
    const [first] = sequence.frames();
    const { min } = boundsOf(first);
    const step = longestSide(first) / (2 ** bits - 1);
    const reordered = triangles.slice();
    const [places] = MeshoptEncoder.reorderMesh(reordered, true, true);
    const last = new Int32Array(3 * vertexCount);
    const differences = new Int16Array(4 * vertexCount);
    const bytes = new Uint8Array(differences.buffer);
    const frames = Array.from(sequence.frames(), (positions) => {
      for (let at = 0; at < positions.length; at++) {
        const rounded = Math.round((positions[at] - min[at % 3]) / step);
        differences[4 * places[Math.floor(at / 3)] + (at % 3)] = rounded - last[at];
        last[at] = rounded;
      }
      return MeshoptEncoder.encodeVertexBufferLevel(bytes, vertexCount, STRIDE, 3, 1);
    });
    const indices = MeshoptEncoder.encodeIndexBuffer(new Uint8Array(reordered.buffer), triangles.length, 4);
    const packed = gzipSync(Buffer.concat([...frames, indices]), { level: 9 });
    const decode = (): void => {
      let rest: Uint8Array = gunzipSync(packed);
      last.fill(0);
      for (const { length } of frames) {
        MeshoptDecoder.decodeVertexBuffer(bytes, vertexCount, STRIDE, rest.subarray(0, length));
        rest = rest.subarray(length);
        const positions = new Float64Array(last.length);
        for (let at = 0; at < last.length; at++) {
          last[at] += differences[at + Math.floor(at / 3)];
          positions[at] = min[at % 3] + step * last[at];
        }
      }
    };
    return { size: packed.length, decode };
  };
}

/** Each frame alone, with its connectivity and in its own range, at a `speed` from 0 to 10. */
export async function dracoPeer(speed: number): Promise<Peer> {
  const [writing, reading] = await Promise.all([draco.createEncoderModule(), draco.createDecoderModule()]);
  const decodeFrame = (bytes: Int8Array): void => {
    const [decoder, buffer, mesh] = [new reading.Decoder(), new reading.DecoderBuffer(), new reading.Mesh()];
    buffer.Init(bytes, bytes.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    for (const object of [decoder, buffer, mesh]) reading.destroy(object);
  };
  return (sequence, bits) => {
    const { vertexCount, triangles } = sequence.topology;
    const frames = Array.from(sequence.frames(), (positions) => {
      const [encoder, builder, mesh] = [new writing.Encoder(), new writing.MeshBuilder(), new writing.Mesh()];
      const coded = new writing.DracoInt8Array();
      builder.AddFacesToMesh(mesh, triangles.length / 3, triangles);
      builder.AddFloatAttribute(mesh, writing.POSITION, vertexCount, 3, Float32Array.from(positions));
      encoder.SetSpeedOptions(speed, speed);
      encoder.SetAttributeQuantization(writing.POSITION, bits);
      const bytes = new Int8Array(encoder.EncodeMeshToDracoBuffer(mesh, coded)).map((_, at) => coded.GetValue(at));
      for (const object of [encoder, builder, mesh, coded]) writing.destroy(object);
      return bytes;
    });
    return { size: frames.reduce((size, { length }) => size + length, 0), decode: () => frames.forEach(decodeFrame) };
  };
}
