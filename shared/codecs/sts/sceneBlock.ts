import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { defaultFrameRate } from '../../document/create.ts';
import type { Id, Scene } from '../../document/document.ts';
import type { Size } from '../../geometry/vector.ts';
import type { Rgb } from '../../image/bitmap.ts';
import { readCamera, writeCamera } from './animation/camera.ts';
import { readLastMore, readPositive, writeFlags } from './flags.ts';
import { readText, textBytes, type Warn } from './text.ts';

/* The 'S' block (4.4). */

const NAME_BYTES = 63;

function writeSize(writer: BitWriter, { width, height }: Size): void {
  writer.unsigned(height, 12);
  writer.unsigned(width, 12);
}

function readSize(reader: BitReader, name: string): Size {
  const height = readPositive(reader, `${name}Height`, 12);
  return { width: readPositive(reader, `${name}Width`, 12), height };
}

function readColor(reader: BitReader): Rgb {
  const color = reader.unsigned('backgroundColor', 24);
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

export function writeSceneBlock(writer: BitWriter, scene: Scene, warn: Warn): void {
  const { scaledSize, background, camera, previewFrame } = scene;
  const name = textBytes(scene.name, NAME_BYTES, 'a scene’s name', warn);
  writeFlags(writer, name.length > 1, scaledSize !== null, background !== null, camera.length > 0);
  writeFlags(writer, previewFrame !== null, true, false, false);
  writer.unsigned(scene.actors.length, 8);
  for (const channel of background ?? []) writer.unsigned(channel, 8);
  if (name.length > 1) writer.bytes(name);
  writer.unsigned(scene.frameCount, 16);
  writeSize(writer, scene);
  if (scaledSize) writeSize(writer, scaledSize);
  writer.unsigned(scene.frameRate, 8);
  if (previewFrame !== null) writer.unsigned(previewFrame, 16);
  if (camera.length > 0) writeCamera(writer, camera);
}

/** The scene has no actors yet: `objectCount` of them follow. */
export function readSceneBlock(reader: BitReader, id: Id): { scene: Scene; objectCount: number } {
  const hasName = reader.flag('bHasName');
  const hasScaledFrame = reader.flag('bHasScaledFrame');
  const hasBackground = reader.flag('bHasBackgroundColor');
  const hasCamera = reader.flag('bHasCameraScenario');
  const hasPreviewFrame = reader.flag('bHasPreviewFrameNum');
  const hasFrameRate = reader.flag('bHasFrameRate');
  reader.flag('bspare');
  readLastMore(reader, 'bMore');
  const objectCount = reader.unsigned('numOfObjects', 8);
  const scene: Scene = {
    id,
    background: hasBackground ? readColor(reader) : null,
    name: hasName ? readText(reader, 'name', NAME_BYTES) : '',
    frameCount: readPositive(reader, 'numOfFrames', 16),
    ...readSize(reader, 'frame'),
    scaledSize: hasScaledFrame ? readSize(reader, 'scaledFrame') : null,
    frameRate: hasFrameRate ? readPositive(reader, 'frameRate', 8) : defaultFrameRate,
    previewFrame: hasPreviewFrame ? reader.unsigned('previewFrameNum', 16) : null,
    camera: hasCamera ? readCamera(reader) : [],
    actors: [],
    footage: null,
  };
  return { scene, objectCount };
}
