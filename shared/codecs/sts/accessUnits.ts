import { BitReader } from '../../bits/bitReader.ts';
import type { FieldLog } from '../../bits/fieldLog.ts';
import { createActor, createLayer } from '../../document/create.ts';
import type { Actor, Project, Scene } from '../../document/document.ts';
import { excess } from '../../document/limits.ts';
import { StreamError } from '../../errors.ts';
import { Budget } from './budget.ts';
import { decodedId } from './decodedId.ts';
import { type Header, readHeaderBlock } from './headerBlock.ts';
import { type ObjectBlock, readObjectBlock } from './objectBlock.ts';
import { readSceneBlock } from './sceneBlock.ts';
import { readSignature, SIGNATURE_BYTES } from './signature.ts';
import { readTextureBlock } from './texture/textureBlock.ts';

const blockNames = { H: 'headerBlock', S: 'sceneBlock', C: 'objectBlock', A: 'textureBlock' };
type BlockType = keyof typeof blockNames;

function readActor(reader: BitReader, object: ObjectBlock, budget: Budget): Actor {
  const start = reader.position;
  const { level, layers: textures, ...plane } = readTextureBlock(reader, budget);
  const layers = textures.map(({ name, ...fields }, index) =>
    createLayer(name, { id: decodedId(object.id, 'layer', index), ...fields }),
  );
  const known = new Set(layers.map(({ id }) => id));
  if (object.skeleton.polybones.some((polybone) => polybone.layers.some((id) => !known.has(id)))) {
    throw new StreamError('the texture lacks a layer that a polybone drives', 'nLY', start);
  }
  return createActor(object.name, plane, level, { ...object, ...plane, layers });
}

/**
 * Decodes a stream as it arrives (clause 5, defined by Sinew). The first access unit is the signature, version and
 * header. Each later one is a scene with an object and a texture block for each actor, and needs no other scene.
 * After it has thrown a `StreamError`, only `project` is of use.
 */
export class AccessUnitDecoder {
  readonly #log: FieldLog | undefined;
  #bytes = new Uint8Array(0);
  #received = 0;
  /** The bytes that have been decoded; always whole blocks. */
  #decoded = 0;
  #streamSize = Number.POSITIVE_INFINITY;
  #header: Header | undefined;
  readonly #scenes: Scene[] = [];
  /** The scene whose actors are still arriving, and the object that waits for its texture. */
  #open: { scene: Scene; objectCount: number } | undefined;
  #object: ObjectBlock | undefined;
  readonly #budget = new Budget((cause) => {
    throw new StreamError(cause, 'blockSize', this.#decoded * 8 + 8);
  });

  constructor(log?: FieldLog) {
    this.#log = log;
  }

  /** All that can play so far, with the whole actors of an unfinished scene. */
  get project(): Project | null {
    const open = this.#open?.scene;
    const scenes = [...this.#scenes, ...(open?.actors.length ? [{ ...open, actors: [...open.actors] }] : [])];
    return this.#header && scenes.length > 0 ? { metadata: this.#header.metadata, scenes } : null;
  }

  /** Takes the next bytes, cut anywhere, and gives the scenes that they complete. */
  push(chunk: Uint8Array): Scene[] {
    if (this.#received + chunk.length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(2 * this.#bytes.length, this.#received + chunk.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#bytes.set(chunk, this.#received);
    this.#received += chunk.length;
    const known = this.#scenes.length;
    while (this.#canAdvance) this.#advance();
    return this.#scenes.slice(known);
  }

  /** Call it when no more bytes will come. */
  end(): Project {
    // Reading on into a block that is cut short logs what there is of it, and names the field at the cut.
    while (this.#decoded < this.#streamSize) this.#advance();
    const { project } = this;
    const promised = this.#header?.sceneCount ?? this.#scenes.length;
    if (!project || this.#open || promised !== this.#scenes.length) {
      const cause = promised < this.#scenes.length ? 'has more scenes than it says' : 'ends before its last scene does';
      throw new StreamError(`the stream ${cause}`, 'streamSize', this.#decoded * 8);
    }
    return project;
  }

  get #dueType(): BlockType {
    if (!this.#header) return 'H';
    if (!this.#open) return 'S';
    return this.#object ? 'A' : 'C';
  }

  /** Whether what comes next is all there, or else is already known to be wrong. */
  get #canAdvance(): boolean {
    const waiting = this.#received - this.#decoded;
    if (this.#decoded === 0) return waiting >= SIGNATURE_BYTES;
    if (this.#decoded === this.#streamSize) return waiting > 0;
    if (waiting < 4) return false;
    const [type, ...size] = this.#bytes.subarray(this.#decoded, this.#decoded + 4);
    const length = (this.#header ? 4 : 8) + ((size[0] << 16) | (size[1] << 8) | size[2]);
    return waiting >= length || type !== this.#dueType.charCodeAt(0) || this.#decoded + length > this.#streamSize;
  }

  #advance(): void {
    const reader = new BitReader(this.#bytes.subarray(0, this.#received), this.#log);
    reader.position = this.#decoded * 8;
    if (this.#decoded === this.#streamSize) {
      throw new StreamError('there are bytes after the end of the stream', 'streamSize', reader.position);
    }
    this.#log?.enter({ bit: reader.position, scene: this.#scenes.length, actor: this.#open?.scene.actors.length ?? 0 });
    if (this.#decoded === 0) readSignature(reader);
    else reader.group(blockNames[this.#dueType], () => this.#readBlock(reader, this.#dueType));
    this.#decoded = reader.position / 8;
  }

  #readBlock(reader: BitReader, type: BlockType): void {
    const start = reader.position;
    if (reader.unsigned('blockType', 8) !== type.charCodeAt(0)) {
      throw new StreamError(`a block of type '${type}' should come here`, 'blockType', start);
    }
    const size = reader.unsigned('blockSize', 24);
    if (type === 'H') this.#streamSize = reader.unsigned('streamSize', 32);
    const end = reader.position + size * 8;
    if (end > this.#streamSize * 8) throw new StreamError('the block outruns the stream', 'blockSize', start + 8);
    const tooMany = excess('scenes', this.#scenes.length + 1);
    if (tooMany) throw new StreamError(tooMany, 'blockType', start);
    this.#budget.earn(Math.min(size, reader.bitsLeft / 8));

    // Nothing is kept of a block until it has ended where it should.
    const whole = <Body>(body: Body): Body => {
      if (reader.position % 8 !== 0) reader.unsigned('padding', 8 - (reader.position % 8));
      if (reader.position === end) return body;
      throw new StreamError('the block does not end where its size says', 'blockSize', start + 8);
    };
    if (!this.#header) {
      this.#header = whole(readHeaderBlock(reader));
    } else if (!this.#open) {
      this.#open = whole(readSceneBlock(reader, decodedId('sts', 'scene', this.#scenes.length)));
      this.#budget.spend(this.#open.scene.camera.length);
    } else if (!this.#object) {
      const { id, actors } = this.#open.scene;
      this.#object = whole(readObjectBlock(reader, decodedId(id, 'actor', actors.length), this.#budget));
    } else {
      this.#open.scene.actors.push(whole(readActor(reader, this.#object, this.#budget)));
      this.#object = undefined;
    }
    if (this.#open && this.#open.scene.actors.length === this.#open.objectCount) {
      this.#scenes.push(this.#open.scene);
      this.#open = undefined;
    }
  }
}
