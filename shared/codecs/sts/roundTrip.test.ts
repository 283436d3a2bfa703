import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryProject, offGrid, onGrid } from '../../../tests/support/projects.ts';
import { withoutOrder } from '../../../tests/support/textures.ts';
import { type Field, FieldLog } from '../../bits/fieldLog.ts';
import type { Project } from '../../document/document.ts';
import { projectSchema } from '../../document/schema.ts';
import { AccessUnitDecoder } from './accessUnits.ts';
import { decodeSts } from './decode.ts';
import { encodeSts } from './encode.ts';

function comparable({ metadata, scenes }: Project) {
  return JSON.parse(
    JSON.stringify({ metadata, scenes }, (name, value) => (name === 'texture' ? withoutOrder(value) : value)),
  );
}

function leaves(fields: Field[]): Field[] {
  return fields.flatMap((field) => (field.children ? leaves(field.children) : [field]));
}

test('every field comes back, and the log accounts for every bit once', () => {
  const property = fc.property(arbitraryProject(onGrid), (project) => {
    const { bytes, warnings } = encodeSts(project);
    const log = new FieldLog();
    expect(comparable(decodeSts(bytes, log))).toEqual(comparable(project));
    expect(warnings).toEqual([]);
    let end = 0;
    for (const { name, bit, bits } of leaves(log.fields)) {
      if (Math.abs(bit - end) > 1e-6) throw new Error(`${name} starts at bit ${bit}, not ${end}`);
      end = bit + bits;
    }
    expect(end).toBeCloseTo(bytes.length * 8, 5);
  });
  fc.assert(property, { seed: 42, numRuns: 30, endOnFailure: true });
});

test('what was rounded and baked decodes to a valid project that encodes to the same bytes', () => {
  const property = fc.property(arbitraryProject(offGrid), (project) => {
    const { bytes } = encodeSts(project);
    const decoded = decodeSts(bytes);
    expect(projectSchema.safeParse(decoded).error).toBeUndefined();
    expect(encodeSts(decoded)).toEqual({ bytes, warnings: [] });
  });
  fc.assert(property, { seed: 43, numRuns: 20, endOnFailure: true });
});

test('fed byte by byte, the decoder gives each scene with its last byte', () => {
  const twoScenes = arbitraryProject(onGrid).filter(({ scenes }) => scenes.length === 2);
  const property = fc.property(twoScenes, (project) => {
    const { bytes } = encodeSts(project);
    const log = new FieldLog();
    const whole = decodeSts(bytes, log);
    const secondScene = log.fields.findLast(({ name }) => name === 'sceneBlock')?.bit ?? 0;
    const decoder = new AccessUnitDecoder();
    const arrivals = [...bytes].flatMap((byte, at) =>
      decoder.push(Uint8Array.of(byte)).map((scene) => [at + 1, scene]),
    );
    expect(arrivals).toEqual([
      [secondScene / 8, whole.scenes[0]],
      [bytes.length, whole.scenes[1]],
    ]);
    expect(decoder.end()).toEqual(whole);
  });
  fc.assert(property, { seed: 44, numRuns: 5, endOnFailure: true });
});
