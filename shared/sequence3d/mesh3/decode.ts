import type { FieldLog } from '../../bits/fieldLog.ts';
import type { MeshSequence, Positions } from '../sequence.ts';
import { motionCoders } from './coders.ts';
import { type ByteSource, findKey, readChunks, sourceOf } from './container.ts';
import type { Coordinates, Mesh3Header } from './format.ts';
import { readReference } from './reference.ts';

export interface DecodedSequence extends MeshSequence {
  header: Mesh3Header;
}

/**
 * Reads the reference model now, and motion as frames are asked for, so that is when damage to it throws.
 * With a `log` it reads everything at once.
 */
export function decodeMesh3(file: Uint8Array | ByteSource, log?: FieldLog): DecodedSequence {
  const source = sourceOf(file);
  const reference = readReference(source, log);
  const { model, topology, place } = reference;
  const { header } = model;

  function* motion(from: number, fields?: FieldLog): Generator<Coordinates> {
    const decode = motionCoders[header.coder].decoder(model);
    for (const chunk of readChunks(source, reference, findKey(source, reference, from), fields)) {
      let frame = chunk.firstFrame;
      for (const coordinates of decode(chunk, fields)) if (frame++ >= from) yield coordinates;
    }
  }

  function* frames(from = 0): Generator<Positions> {
    if (from >= header.frameCount) return;
    if (from <= 0) yield place(model.first);
    for (const coordinates of motion(from)) yield place(coordinates);
  }

  if (log) for (const _ of motion(0, log));
  return { header, topology, frameRate: header.frameRate, frameCount: header.frameCount, frames };
}
