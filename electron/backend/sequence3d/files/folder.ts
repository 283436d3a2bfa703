import { basename, extname } from 'node:path';
import type { FrameListing } from '../../../../shared/bridge/bridge.ts';
import { InputError } from '../../../../shared/errors.ts';
import { meshFrameExtension } from '../../../../shared/sequence3d/files/fileNames.ts';
import { checkLimit } from '../../../../shared/sequence3d/files/limits.ts';
import { parseObj } from '../../../../shared/sequence3d/files/obj.ts';
import { isPly, parsePly } from '../../../../shared/sequence3d/files/ply.ts';
import {
  attributeChanges,
  type Polygons,
  topologyChange,
  triangulate,
} from '../../../../shared/sequence3d/files/polygons.ts';
import type { Capture, MeshSequence, Positions } from '../../../../shared/sequence3d/sequence.ts';
import { narrowText } from '../../../../shared/text.ts';
import { readingNow, readWhole } from '../../files.ts';
import { listSeries } from '../../footage/frameNames.ts';

type Warn = (message: string) => void;

/** Frames that are sound, but no one mesh in motion. They may still be opened as a capture. */
class TopologyError extends InputError {}

/** Also when `naming` has wrapped it. */
export function isTopologyError(error: unknown): boolean {
  return error instanceof TopologyError || (error instanceof InputError && isTopologyError(error.cause));
}

/** A frame that was never written would show as a jerk. Numbers that rise evenly, by whatever step, have no gap. */
function gapsIn(names: string[]): string[] {
  const numbers = names.map((name) => Number(/(\d+)\D*$/.exec(name)?.[1]));
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const gap = least > 0 ? steps.findIndex((step) => step > least) : -1;
  return gap < 0 ? [] : [`frames may be missing: ${names[gap + 1]} follows ${names[gap]}`];
}

export async function listMeshFrames(folder: string): Promise<FrameListing> {
  const { paths, warnings } = await listSeries(folder, meshFrameExtension);
  if (paths.length === 0) throw new InputError(`${folder}: it holds no OBJ or PLY files`);
  return { paths, warnings: [...warnings, ...gapsIn(paths.map((path) => basename(path)))] };
}

function parseFrame(path: string, bytes: Uint8Array): Polygons & { tail?: Uint8Array } {
  return isPly(bytes) || extname(path).toLowerCase() === '.ply' ? parsePly(bytes) : parseObj(bytes);
}

/**
 * Parses only the start of a frame whose faces are the first frame's byte for byte, and gives it with the same start
 * of the first frame. Null if the frames must be parsed whole to be compared.
 */
function shortcutPast(tail: Uint8Array, firstText: Uint8Array): (text: Uint8Array) => [Polygons, Polygons] | null {
  const parseStart = (text: Uint8Array): Polygons => parseObj(text.subarray(0, text.length - tail.length));
  const firstStart = parseStart(firstText);
  return (text) => {
    if (text.length <= tail.length || Buffer.compare(text.subarray(text.length - tail.length), tail) !== 0) return null;
    const start = parseStart(text);
    return topologyChange(firstStart, start) === null ? [firstStart, start] : null;
  };
}

/** `label` gives the name by which errors know a frame. */
export function frameSequence(
  paths: string[],
  frameRate: number,
  warn: Warn,
  label: (path: string) => string = basename,
): MeshSequence {
  checkLimit('frames', paths.length);
  const { first, topology, shortcut } = readingNow(label(paths[0]), () => {
    const text = narrowText(readWhole(paths[0]));
    const first = parseFrame(paths[0], text);
    const { topology } = triangulate(first);
    return { first, topology, shortcut: first.tail && paths.length > 1 ? shortcutPast(first.tail, text) : null };
  });
  first.warnings.forEach(warn);
  const changing = new Set<string>();

  const readLater = (path: string): Positions => {
    const text = narrowText(readWhole(path));
    const [expected, frame] = shortcut?.(text) ?? [first, parseFrame(path, text)];
    if (expected === first && frame.faceSizes.length === 0) throw new InputError('it has no faces');
    const change = expected === first && topologyChange(first, frame);
    if (change) {
      const advice = 'frames that share no topology cannot be compressed, but `sinew upconvert` takes them';
      throw new TopologyError(`its topology differs from that of ${basename(paths[0])}, with ${change}: ${advice}`);
    }
    frame.warnings.forEach(warn);
    for (const what of attributeChanges(expected, frame)) {
      if (!changing.has(what))
        warn(`the ${what} change in ${basename(path)}, but only those of the first frame are kept`);
      changing.add(what);
    }
    return frame.positions;
  };
  return {
    topology,
    frameRate,
    frameCount: paths.length,
    *frames(from = 0): Iterable<Positions> {
      for (let at = from; at < paths.length; at++) {
        yield at === 0 ? first.positions.slice() : readingNow(label(paths[at]), () => readLater(paths[at]));
      }
    },
  };
}

export function frameCapture(paths: string[], warn: Warn): Capture {
  checkLimit('frames', paths.length);
  return {
    frameCount: paths.length,
    frame: (index) =>
      readingNow(basename(paths[index]), () => {
        const polygons = parseFrame(paths[index], readWhole(paths[index]));
        const mesh = triangulate(polygons);
        polygons.warnings.forEach(warn);
        return mesh;
      }),
  };
}
