import { Batch, type MeshCutter } from '../shared/render/batch.ts';
import type { SpriteCache } from '../shared/render/spriteCache.ts';
import type { MeshMover } from '../shared/runtime/deformation.ts';
import { buildDrawList, type DrawList, type Shot } from '../shared/runtime/drawList.ts';
import type { GpuPainter } from './gpuPainter.ts';
import type { PainterPool } from './painterPool.ts';

/** What the displays of a page draw with. */
export interface Painters {
  pool: PainterPool;
  sprites: SpriteCache;
  /** Null until there is a mesh to draw. */
  meshes: { moveMesh: MeshMover; cutMesh: MeshCutter } | null;
}

/** Where a display's pictures go. */
export interface Screen<Shown> {
  /** Null while there is no WebGL2. */
  gpu(): GpuPainter | null;
  /** With the exact picture, or else the GPU painter has just drawn it. */
  show(shot: Shown, exact: ImageBitmap | null): void;
  fail(error: unknown): void;
}

const batch = new Batch();

/**
 * Keeps a shot on a screen: at once by the GPU painter, and at rest by the exact one. Where the GPU cannot draw it,
 * exact pictures follow each other as fast as a worker makes them.
 */
export class Display<Shown extends Shot> {
  readonly #painters: Painters;
  readonly #screen: Screen<Shown>;
  #wanted: { shot: Shown; list: DrawList } | null = null;
  #upcoming: DrawList | undefined;
  #shown: { shot: Shown; isExact: boolean } | undefined;
  #isMoving = false;
  #isWorking = false;

  constructor(painters: Painters, screen: Screen<Shown>) {
    this.#painters = painters;
    this.#screen = screen;
  }

  /**
   * Give the same shot again for the same picture. While it is moving, the exact picture is not waited for; nor while
   * it `mayMove`, if the GPU painter can draw it at once.
   */
  show(shot: Shown, isMoving: boolean, mayMove = false): void {
    try {
      if (shot !== this.#wanted?.shot) {
        this.#wanted = { shot, list: this.#listOf(shot) };
        this.#paintByGpu();
      }
    } catch (error) {
      this.#screen.fail(error);
    }
    this.#isMoving = isMoving || (mayMove && this.#shown?.shot === shot);
    void this.#work();
  }

  /** Bakes the sprites for a shot that is soon to come, when there is nothing else to do. */
  prepare(shot: Shot): void {
    this.#upcoming = this.#listOf(shot);
  }

  /** For a screen that has lost its picture. */
  redraw(): void {
    this.#shown = undefined;
    this.#paintByGpu();
    void this.#work();
  }

  /** Work under way comes to nothing. */
  stop(): void {
    this.#wanted = null;
  }

  #listOf(shot: Shot): DrawList {
    return buildDrawList(shot, this.#painters.meshes?.moveMesh ?? null);
  }

  #paintByGpu(): void {
    const { sprites, meshes } = this.#painters;
    const gpu = this.#screen.gpu();
    if (!this.#wanted || !gpu) return;
    const { shot, list } = this.#wanted;
    if (shot === this.#shown?.shot && this.#shown.isExact) return;
    if (batch.fill(list, sprites.spritesFor(list), meshes?.cutMesh ?? null) && gpu.paint(list, batch))
      this.#put(shot, null);
  }

  async #paintExactly(shot: Shown): Promise<void> {
    const before = this.#shown;
    const picture = await this.#painters.pool.paint(shot);
    // A late picture is better than an older one.
    if (this.#wanted && (shot === this.#wanted.shot || this.#shown === before)) this.#put(shot, picture);
    else picture.close();
  }

  #put(shot: Shown, exact: ImageBitmap | null): void {
    this.#shown = { shot, isExact: exact !== null };
    this.#screen.show(shot, exact);
  }

  /** One task at a time, each chosen by what is wanted by then, so that nothing queues up in the workers. */
  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      for (let task = this.#nextTask(); task; task = this.#nextTask()) await task();
    } catch (error) {
      if (this.#wanted) this.#screen.fail(error);
    } finally {
      this.#isWorking = false;
    }
  }

  #nextTask(): (() => Promise<unknown>) | undefined {
    if (!this.#wanted) return undefined;
    const { shot, list } = this.#wanted;
    const { sprites } = this.#painters;
    const isServed = this.#shown?.shot === shot && (this.#shown.isExact || this.#isMoving);
    const exact = isServed ? undefined : (): Promise<void> => this.#paintExactly(shot);
    if (!this.#screen.gpu() || (exact && !this.#isMoving)) return exact;
    const bake = sprites.nextBake(list);
    if (bake) return () => bake().then(() => this.#paintByGpu());
    const upcoming = this.#upcoming && sprites.nextBake(this.#upcoming);
    if (!upcoming) this.#upcoming = undefined;
    return exact ?? upcoming;
  }
}
