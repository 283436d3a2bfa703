import type { FieldLog } from '../../../bits/fieldLog.ts';
import { type SymbolCoder, SymbolDecoder, SymbolEncoder } from '../entropy/symbolCoder.ts';
import type { Chunk, ChunkDecoder, Coordinates, Model, MotionCoder, MotionOptions, PlacedChunk } from '../format.ts';
import { groupsOf } from '../groups.ts';
import { MotionField, modeNames, NONE, SPATIAL, TEMPORAL } from './motionField.ts';
import { measureRatios, neighbourhoodsOf, optimalWeights, RATIO_ONE, type Ratios } from './neighbourhood.ts';

/* Yang and Lee, "Compression of 3D Triangle Mesh Sequences". Equations and sections are the paper's. */

/** The weights are measured anew for each chunk. */
const CHUNK_FRAMES = 16;
/** t₁ and t₂ of section 4.3, to which the paper gives no values. */
const [LOW_CORRELATION, HIGH_CORRELATION] = [0.2, 0.35];

function codeRatios(coder: SymbolCoder, ratios: Ratios = [0, 0]): Ratios {
  const [beta, gamma] = ['beta', 'gamma'].map((name, at) => {
    const ratio = coder.raw(9, ratios[at] + RATIO_ONE) - RATIO_ONE;
    coder.field(name, ratio / RATIO_ONE);
    return ratio;
  });
  return [beta, gamma];
}

/** The paper takes the neighbours whenever the correlation is low. Where they do not correlate either, that adds noise. */
function modeFor({ temporal, spatial }: { temporal: number; spatial: number }): number {
  if (temporal > HIGH_CORRELATION) return TEMPORAL;
  return temporal < LOW_CORRELATION && spatial > HIGH_CORRELATION ? SPATIAL : NONE;
}

function* encode({ topology, first }: Model, frames: Iterable<Coordinates>, options: MotionOptions): Generator<Chunk> {
  const { errorPrediction = true } = options;
  const interval = options.intra || Infinity;
  const neighbourhoods = neighbourhoodsOf(topology);
  let field = new MotionField(neighbourhoods, first);
  let done = 0;
  for (const group of groupsOf(frames, (before) => Math.min(CHUNK_FRAMES, interval - (before % interval)))) {
    const key = done % interval === 0;
    if (key && done > 0) field = new MotionField(neighbourhoods, first);
    const encoder = new SymbolEncoder();
    const ratios = codeRatios(encoder, measureRatios(neighbourhoods, [field.coordinates, ...group]));
    const weights = optimalWeights(neighbourhoods, ratios);
    for (const target of group) {
      const mode = errorPrediction ? modeFor(field.correlations(weights, target)) : NONE;
      field.advance(encoder, weights, encoder.raw(2, mode), target);
    }
    done += group.length;
    yield { frameCount: group.length, key, payload: encoder.finish() };
  }
}

function decoder({ topology, first }: Model): ChunkDecoder {
  const neighbourhoods = neighbourhoodsOf(topology);
  let field: MotionField | undefined;
  return function* (chunk: PlacedChunk, log?: FieldLog): Generator<Coordinates> {
    if (chunk.key || !field) field = new MotionField(neighbourhoods, first);
    const coder = new SymbolDecoder(chunk.payload, chunk.bit, log);
    if (chunk.frameCount > CHUNK_FRAMES) throw coder.fault('the chunk has too many frames', 'framesAndKey');
    const weights = optimalWeights(neighbourhoods, codeRatios(coder));
    for (let frame = chunk.firstFrame; frame < chunk.firstFrame + chunk.frameCount; frame++) {
      log?.open('Frame', coder.position, frame);
      log?.date(frame);
      const mode = coder.raw(2);
      if (mode >= modeNames.length) throw coder.fault(`there is no mode ${mode}`, 'errorPrediction');
      coder.field('errorPrediction', modeNames[mode]);
      field.advance(coder, weights, mode);
      coder.field('residuals');
      log?.close();
      yield field.coordinates;
    }
    coder.finish();
  };
}

export const vertexwise: MotionCoder = { encode, decoder };
