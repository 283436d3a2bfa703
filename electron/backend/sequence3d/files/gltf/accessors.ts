import { Accessor, type JSONDocument, MathUtils, NodeIO } from '@gltf-transform/core';
import { InputError } from '../../../../../shared/errors.ts';
import type { Gltf } from './schema.ts';

const MOST_NUMBERS = 2 ** 28;

export type Numbers = Float32Array | Uint32Array | Uint16Array | Uint8Array | Int16Array | Int8Array;

/** The values of an accessor, which must be of `type` and have `count` elements, if that is given. */
export type AccessorReader = (index: number, type: string, count?: number) => Numbers;

/** The library trusts counts and offsets, and would allocate whatever they claim. */
function checkRanges({ accessors, bufferViews }: Gltf, buffers: Uint8Array[]): void {
  bufferViews.forEach(({ buffer, byteOffset, byteLength }, view) => {
    if (byteOffset + byteLength > buffers[buffer].length) {
      throw new InputError(`buffer ${buffer} is cut short: buffer view ${view} lies past its end`);
    }
  });
  let total = 0;
  accessors.forEach(({ bufferView, byteOffset, componentType, type, count, sparse }, index) => {
    const check = (view: number, start: number, elements: number, size: number): void => {
      const { byteLength, byteStride = size } = bufferViews[view];
      if (byteStride < size || start + (elements - 1) * byteStride + size > byteLength) {
        throw new InputError(`accessor ${index} does not fit into buffer view ${view}`);
      }
    };
    const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    if (bufferView !== undefined) check(bufferView, byteOffset, count, size);
    if (sparse) {
      const { indices, values } = sparse;
      check(indices.bufferView, indices.byteOffset, sparse.count, Accessor.getComponentSize(indices.componentType));
      check(values.bufferView, values.byteOffset, sparse.count, size);
    }
    total += (count + (sparse?.count ?? 0)) * Accessor.getElementSize(type);
  });
  if (total > MOST_NUMBERS) {
    throw new InputError(`its accessors hold more numbers than the limit of ${MOST_NUMBERS.toLocaleString('en')}`);
  }
}

/** Strides and sparse values are undone, and normalized integers become fractions. */
export async function readAccessors(gltf: Gltf, buffers: Uint8Array[]): Promise<AccessorReader> {
  checkRanges(gltf, buffers);
  // The library is given the bytes and no URI of the file's, so it can open nothing.
  const json = {
    asset: { version: '2.0' },
    buffers: buffers.map(({ length }, index) => ({ uri: `buffer${index}`, byteLength: length })),
    bufferViews: gltf.bufferViews,
    accessors: gltf.accessors,
  };
  const resources = Object.fromEntries(buffers.map((bytes, index) => [`buffer${index}`, bytes]));
  const document = await new NodeIO().readJSON({ json, resources } as JSONDocument);
  const decoded = document
    .getRoot()
    .listAccessors()
    .map((accessor): Numbers => {
      const values = accessor.getArray() as Numbers;
      const type = accessor.getComponentType();
      if (!accessor.getNormalized() || Accessor.getComponentSize(type) > 2) return values;
      return new Float32Array(values).map((value) => MathUtils.decodeNormalizedInt(value, type));
    });
  return (index, type, count) => {
    const found = gltf.accessors[index];
    if (found.type !== type) throw new InputError(`accessor ${index} is ${found.type}, where ${type} is needed`);
    if (count !== undefined && found.count !== count) {
      throw new InputError(`accessor ${index} has ${found.count} elements, where ${count} are needed`);
    }
    return decoded[index];
  };
}
