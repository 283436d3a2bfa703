import { readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Take, TakeFrame, Triple } from '../../../../shared/bridge/sequenceBridge.ts';
import { InputError } from '../../../../shared/errors.ts';
import type { Capture, Mesh3, MeshSequence, Positions, Topology } from '../../../../shared/sequence3d/sequence.ts';
import { writingNow } from '../../files.ts';

/*
 * A take is a folder with a file for each frame. So no thread keeps anything between jobs, any frame is as near as any
 * other, and memory does not grow with their number. The files never outlive the process that wrote them.
 */

interface Label {
  frameCount: number;
  /** What is taken from the positions that go to the page. */
  origin: Triple;
}

type StoredFrame = { positions: Positions; topology?: Topology };

const LABEL = 'label';
/** Null if each frame has its own. It is apart, since the page's many reads do not need it. */
const TOPOLOGY = 'topology';
/** However many frames the page asks for at once. */
const MOST_BYTES_A_READ = 2 ** 28;

/** The take of an encoding also holds its stream. */
export function streamIn(folder: string): string {
  return join(folder, 'encoding.mesh3');
}

export function store(folder: string, name: string | number, value: unknown): void {
  writingNow(folder, () => writeFileSync(join(folder, String(name)), serialize(value)));
}

export function recall<Value>(folder: string, name: string | number): Value {
  return deserialize(readFileSync(join(folder, String(name))));
}

function recallFrame(folder: string, index: number, shared: Topology | null): Mesh3 {
  const { positions, topology } = recall<Mesh3>(folder, index);
  // A copy, since what is read back lies within the bytes of its file.
  return { positions: positions.slice(), topology: shared ?? topology };
}

export class TakeWriter {
  readonly #folder: string;
  readonly #topology: Topology | null;
  #frameCount = 0;
  #frameBytes = 1;

  /** Without a topology, each frame brings its own. */
  constructor(folder: string, topology: Topology | null) {
    this.#folder = folder;
    this.#topology = topology;
  }

  get frameCount(): number {
    return this.#frameCount;
  }

  add({ positions, topology }: StoredFrame): void {
    const own = this.#topology ? undefined : topology;
    store(this.#folder, this.#frameCount++, { positions, topology: own });
    this.#frameBytes = Math.max(this.#frameBytes, 4 * positions.length + (own?.triangles.byteLength ?? 0));
  }

  frame(index: number): Mesh3 {
    return recallFrame(this.#folder, index, this.#topology);
  }

  finish(origin: Triple): Take {
    store(this.#folder, LABEL, { frameCount: this.#frameCount, origin });
    store(this.#folder, TOPOLOGY, this.#topology);
    return { id: basename(this.#folder), frameCount: this.#frameCount, frameBytes: this.#frameBytes };
  }
}

export class TakeReader implements Capture {
  readonly frameCount: number;
  readonly origin: Triple;
  readonly #folder: string;
  readonly #topology: Topology | null;

  constructor(folder: string) {
    ({ frameCount: this.frameCount, origin: this.origin } = recall<Label>(folder, LABEL));
    this.#topology = recall(folder, TOPOLOGY);
    this.#folder = folder;
  }

  frame(index: number): Mesh3 {
    return recallFrame(this.#folder, index, this.#topology);
  }

  /** `onFrame` hears how far through the take its reader is. */
  sequence(frameRate: number, onFrame?: (done: number) => void): MeshSequence {
    const { frameCount } = this;
    if (!this.#topology) throw new InputError('its frames share no topology, so they can only be written one by one');
    const frame = (index: number): Positions => this.frame(index).positions;
    return {
      topology: this.#topology,
      frameRate,
      frameCount,
      *frames(from = 0): Iterable<Positions> {
        for (let index = from; index < frameCount; index++) {
          onFrame?.(index / frameCount);
          yield frame(index);
        }
      },
    };
  }
}

/** For the main thread, which must not wait for the disk. */
export async function readForPage(folder: string, first: number, count: number): Promise<TakeFrame[]> {
  const { frameCount, origin }: Label = deserialize(await readFile(join(folder, LABEL)));
  if (first + count > frameCount) throw new InputError(`the take has only ${frameCount} frames`);
  const frames: TakeFrame[] = [];
  for (let index = first, bytes = 0; index < first + count; index++) {
    if (bytes > MOST_BYTES_A_READ) throw new InputError(`${count} frames are too many to read at once`);
    const file = await readFile(join(folder, String(index)));
    bytes += file.length;
    const { positions: exact, topology }: StoredFrame = deserialize(file);
    const positions = new Float32Array(exact.length);
    for (let at = 0; at < exact.length; at++) positions[at] = exact[at] - origin[at % 3];
    const surface = topology && { triangles: topology.triangles.slice(), colors: topology.colors?.slice() ?? null };
    frames.push({ positions, surface: surface ?? null });
  }
  return frames;
}
