import type { PrimitiveKind, PrimitiveRef, Scope } from '../bits/fieldLog.ts';
import type { Actor, Layer, Scene } from '../document/document.ts';
import type { Point } from '../geometry/vector.ts';
import type { Line } from '../texture/primitives.ts';

/** Where primitives lie in a project. `layer` is −1 for those of the actor itself. */
interface Address {
  kind: PrimitiveKind;
  scene: number;
  actor: number;
  layer: number;
}

/** All primitives of a stream are numbered through. A run is those of one kind in one layer. */
export interface Run extends Address {
  first: number;
  count: number;
  /** For a terminal point, a line's end that lies there, as in `PrimitiveRef`. For a cell, its x, y and size. */
  places: Int32Array;
}

/** The end of a line, as `PrimitiveRef` numbers it. */
export function lineEnd(lines: readonly Line[], end: number): { line: Line; index: number; point: Point } {
  const line = lines[end >> 1];
  const index = end & 1 ? line.points.length - 1 : 0;
  return { line, index, point: line.points[index] };
}

function keyOf({ kind, scene, actor, layer }: Address): string {
  return `${kind} ${scene} ${actor} ${layer}`;
}

function placeKey(lines: readonly Line[], end: number): string {
  const { x, y } = lineEnd(lines, end).point;
  return `${x} ${y}`;
}

interface OpenRun extends Omit<Run, 'places'> {
  places: number[];
  /** For terminal points: the one at each end of each line. */
  atEnd?: number[];
}

/** Numbers the primitives of what was decoded, and tells which of them a decoder's log means. */
export class Catalogue {
  readonly #scenes: readonly Scene[];
  readonly #runs = new Map<string, OpenRun>();
  #count = 0;
  /** Fields come run by run, so most need no look-up. */
  #recent: OpenRun | undefined;

  constructor(scenes: readonly Scene[]) {
    this.#scenes = scenes;
    for (const [scene, { actors }] of scenes.entries()) {
      for (const [actor, owner] of actors.entries()) this.#addActor(scene, actor, owner);
    }
  }

  get runs(): Run[] {
    return [...this.#runs.values()].map(({ atEnd: _atEnd, places, ...run }) => ({
      ...run,
      places: new Int32Array(places),
    }));
  }

  /** −1 if it is no part of what was decoded. Cells join the catalogue here, so ask once for each, layer by layer. */
  identify({ kind, layer: inStream, index, square }: PrimitiveRef, { scene, actor, layers }: Scope): number {
    const layer = inStream < 0 || !layers ? inStream : layers[inStream];
    let run = this.#recent;
    if (run?.kind !== kind || run.layer !== layer || run.actor !== actor || run.scene !== scene) {
      const owner = this.#scenes[scene]?.actors[actor];
      if (!owner || (layer !== -1 && !owner.layers[layer])) return -1;
      const address = { kind, scene, actor, layer };
      run = this.#recent = this.#runs.get(keyOf(address)) ?? (square && this.#add(address, 0));
    }
    if (!run) return -1;
    if (!square) return index < (run.atEnd?.length ?? run.count) ? run.first + (run.atEnd?.[index] ?? index) : -1;
    // A second block for one actor, which only a hand-made package has, cannot add to a run that is closed.
    if (run.first + run.count < this.#count) return -1;
    run.places.push(...square);
    run.count++;
    return this.#count++;
  }

  #add(address: Address, count: number): OpenRun {
    const run = { ...address, first: this.#count, count, places: [] };
    this.#runs.set(keyOf(address), run);
    this.#count += count;
    return run;
  }

  #addAll(owner: Omit<Address, 'kind'>, counts: Partial<Record<PrimitiveKind, number>>): void {
    for (const [kind, count] of Object.entries(counts)) {
      if (count) this.#add({ ...owner, kind: kind as PrimitiveKind }, count);
    }
  }

  #addActor(scene: number, actor: number, { layers, skeleton }: Actor): void {
    for (const [layer, owner] of layers.entries()) this.#addLayer({ scene, actor, layer }, owner);
    this.#addAll(
      { scene, actor, layer: -1 },
      {
        joiningPoint: skeleton.joiningPoints.length,
        polybone: skeleton.polybones.length,
        bone: skeleton.polybones.reduce((count, { bones }) => count + bones.length, 0),
      },
    );
  }

  #addLayer(owner: Omit<Address, 'kind'>, { texture, mesh }: Layer): void {
    const lines = texture?.lines ?? [];
    this.#addAll(owner, {
      layer: 1,
      line: lines.length,
      patch: texture?.patches.length,
      areaPoint: texture?.areaPoints.length,
      node: mesh?.nodes.length,
    });
    if (lines.length === 0) return;
    // Lines whose ends coincide share a terminal point.
    const places: number[] = [];
    const byPlace = new Map<string, number>();
    const atEnd = Array.from({ length: 2 * lines.length }, (_, end) => {
      const key = placeKey(lines, end);
      const terminal = byPlace.get(key) ?? places.push(end) - 1;
      byPlace.set(key, terminal);
      return terminal;
    });
    Object.assign(this.#add({ ...owner, kind: 'terminalPoint' }, places.length), { places, atEnd });
  }
}
