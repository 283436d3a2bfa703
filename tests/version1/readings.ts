import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeMesh2, decodeMesh3, decodeMeshpack, decodeSts } from '../../api/index.ts';
import { readAutosave } from '../../electron/backend/autosaves.ts';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import { parseMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import { readReference } from '../../shared/sequence3d/mesh3/reference.ts';
import { Concealer } from '../../shared/sequence3d/rtp/concealer.ts';
import { Receiver } from '../../shared/sequence3d/rtp/receiver.ts';
import { parseRig } from '../../shared/sequence3d/upconvert/rigFile.ts';

export const folder = join(import.meta.dirname, 'files');

export const bytesOf = (name: string) => new Uint8Array(readFileSync(join(folder, name)));

/** Each datagram follows its length in 16 bits, as in RFC 4571. */
function* datagramsOf(capture: Uint8Array) {
  for (let at = 0, length = 0; at < capture.length; at += 2 + length) {
    length = 256 * capture[at] + capture[at + 1];
    yield capture.subarray(at + 2, at + 2 + length);
  }
}

function received(capture: Uint8Array, model: Uint8Array) {
  const reference = readReference(model);
  const [receiver, concealer] = [new Receiver(reference), new Concealer(reference)];
  const played = [...datagramsOf(capture)].flatMap((datagram) => receiver.receive(datagram, 0));
  return [...played, ...receiver.finish(true)].map((frame) => ({
    ...concealer.show(frame),
    positions: concealer.positions(),
  }));
}

function sequenceIn(name: string) {
  const { frames, ...sequence } = decodeMesh3(bytesOf(name));
  return { ...sequence, frames: [...frames()] };
}

async function projectIn(name: string) {
  const warnings: string[] = [];
  return { ...(await readProject(bytesOf(name), (warning) => warnings.push(warning))), warnings };
}

async function autosaveIn(name: string) {
  const { bundle, warnings } = await readAutosave(join(folder, name));
  return { ...bundle, warnings };
}

/** By the end of a file's name. */
const readers = {
  '.sts': (name: string) => ({ project: decodeSts(bytesOf(name)), pictures: {} }),
  '.method1.mesh2': (name: string) => decodeMesh2(bytesOf(name), { method: 1 }),
  '.method2.mesh2': (name: string) => decodeMesh2(bytesOf(name)),
  '.meshpack': (name: string) =>
    decodeMeshpack(bytesOf(name), { decodePicture: async (file) => (await decodePicture(file)).bitmap }),
  '.mesh3': sequenceIn,
  '.rtp': (name: string) => received(bytesOf(name), bytesOf(name.replace('.rtp', '.mesh3'))),
  '.sinew': projectIn,
  '.autosave': autosaveIn,
  '.mesh.json': (name: string) => parseMeshJson(bytesOf(name)),
  '.rig.json': (name: string) => parseRig(bytesOf(name)),
};

export const endings = Object.keys(readers);

export async function read(name: string) {
  return readers[endings.find((ending) => name.endsWith(ending)) ?? ''](name);
}

/** As JSON holds it, with plain arrays for typed ones, and without the last digits, in which engines may differ. */
export function plain(value: unknown) {
  const simplify = (_key: string, each: unknown) => {
    if (typeof each === 'number') return Number(each.toPrecision(11));
    return ArrayBuffer.isView(each) ? Array.from(each) : each;
  };
  return JSON.parse(JSON.stringify(value, simplify));
}
