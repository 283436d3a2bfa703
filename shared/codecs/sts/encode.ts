import { BitWriter } from '../../bits/bitWriter.ts';
import type { Actor, Project } from '../../document/document.ts';
import { checkCount } from '../../document/limits.ts';
import { InputError } from '../../errors.ts';
import type { Encoded } from '../encoded.ts';
import { stsWarnings } from '../losses.ts';
import { writerBudget } from './budget.ts';
import { carriedScene } from './carriedScene.ts';
import { writeHeaderBlock } from './headerBlock.ts';
import { limits, requireWithin } from './limits.ts';
import { writeObjectBlock } from './objectBlock.ts';
import { writeSceneBlock } from './sceneBlock.ts';
import { SIGNATURE_BYTES, writeSignature } from './signature.ts';
import { type TextureBlock, writeTextureBlock } from './texture/textureBlock.ts';

interface Block {
  type: 'H' | 'S' | 'C' | 'A';
  body: Uint8Array;
  /** Of the stream's budget. */
  units: number;
}

function block(type: Block['type'], write: (writer: BitWriter) => number): Block {
  const writer = new BitWriter();
  const units = write(writer);
  const body = writer.finish();
  requireWithin(body.length, 0, limits.blockBytes, `the size in bytes of a block of type '${type}'`);
  return { type, body, units };
}

function textureBlockOf({ width, height, quality, worldUnit, lineOfSight, layers }: Actor): TextureBlock {
  const textured = layers.flatMap(({ name, planes, texture }) => (texture ? [{ name, planes, texture }] : []));
  return { width, height, level: textured[0]?.texture.level ?? quality, worldUnit, lineOfSight, layers: textured };
}

/** The stream of 4.2. Throws an `InputError` for a project that is past the limits of the syntax. */
export function encodeSts({ metadata, scenes }: Project): Encoded {
  if (scenes.length === 0) throw new InputError('the project has no scene');
  checkCount('scenes', scenes.length);
  const warnings = new Set(stsWarnings({ metadata, scenes }));
  const warn = (message: string): void => void warnings.add(message);
  const blocks = [
    block('H', (writer) => {
      writeHeaderBlock(writer, metadata, scenes.length, warn);
      return 0;
    }),
  ];
  for (const scene of scenes.map((original) => carriedScene(original, warn))) {
    blocks.push(
      block('S', (writer) => {
        writeSceneBlock(writer, scene, warn);
        return scene.camera.length;
      }),
    );
    for (const actor of scene.actors) {
      blocks.push(block('C', (writer) => writeObjectBlock(writer, actor, warn)));
      blocks.push(block('A', (writer) => writeTextureBlock(writer, textureBlockOf(actor), warn)));
    }
  }

  const streamSize = blocks.reduce((size, { body }) => size + 4 + body.length, SIGNATURE_BYTES + 4);
  const writer = new BitWriter();
  writeSignature(writer);
  const budget = writerBudget();
  for (const { type, body, units } of blocks) {
    budget.earn(body.length);
    budget.spend(units);
    writer.unsigned(type.charCodeAt(0), 8);
    writer.unsigned(body.length, 24);
    if (type === 'H') writer.unsigned(streamSize, 32);
    writer.bytes(body);
  }
  return { bytes: writer.finish(), warnings: [...warnings] };
}
