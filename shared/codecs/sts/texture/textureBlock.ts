import type { BitReader } from '../../../bits/bitReader.ts';
import type { BitWriter } from '../../../bits/bitWriter.ts';
import type { DepthPlane } from '../../../document/document.ts';
import type { Point, Size } from '../../../geometry/vector.ts';
import type { Texture } from '../../../texture/primitives.ts';
import type { Level } from '../../../texture/quantizers.ts';
import type { Budget } from '../budget.ts';
import { SubStreamReaders } from '../subStreams/subStreamReader.ts';
import { SubStreamWriters } from '../subStreams/subStreamWriter.ts';
import type { Warn } from '../text.ts';
import { Allowance, writerAllowance } from './allowance.ts';
import { codeAreaColoring } from './areaColoring.ts';
import type { Coding, Draft, Reading, Writing } from './draft.ts';
import { fromDraft } from './fromDraft.ts';
import { readHeader, writeHeader } from './header.ts';
import { codeLineColorProfiles } from './lineColorProfiles.ts';
import { readLinesGeometry, writeLinesGeometry } from './lineGeometry.ts';
import { readLocations, writeLocations } from './locations.ts';
import { codeDepths } from './sinew/depths.ts';
import { codePatches } from './sinew/patches.ts';
import { codeSubLayerIds } from './subLayerIds.ts';
import { toDraft } from './toDraft.ts';

/*
 * 4.6.2, the body of an 'A' block. The stages that create primitives have a writer and a reader each. Those that only
 * fill in their values are one `code…` routine for both directions, so the guesses cannot differ between the two.
 */

export interface TextureBlock extends Size {
  level: Level;
  worldUnit: number;
  lineOfSight: Point;
  layers: { name: string; planes: DepthPlane[]; texture: Texture }[];
}

/**
 * Quantizes as needed. Lines, splittings and patches come back in the stream's order; layers keep theirs.
 * Returns the units that a reader will spend on it.
 */
export function writeTextureBlock(writer: BitWriter, block: TextureBlock, warn: Warn): number {
  const draft = toDraft(block, warn);
  const streams = new SubStreamWriters();
  const writing: Writing = { streams, gbsTxr: streams.open(), allowance: writerAllowance() };
  writeHeader(writing.gbsTxr, draft);
  writeLocations(writing, draft);
  writeLinesGeometry(writing, draft);
  codeValues(writing, draft);
  streams.pack(writer);
  writer.unsigned(0, -writer.position & 7);
  return writing.allowance.spent;
}

export function readTextureBlock(reader: BitReader, budget: Budget): TextureBlock {
  const streams = new SubStreamReaders(reader);
  const { log } = reader;
  log?.begin('header');
  const gbsTxr = streams.open('gbsTxr');
  const refuse = (cause: string): never => gbsTxr.fail(cause);
  const reading: Reading = { streams, gbsTxr, allowance: new Allowance(refuse, budget), log };
  const header = readHeader(gbsTxr);
  log?.begin('locations');
  const draft: Draft = { ...header, ...readLocations(reading, header), areaCell: 0, lines: [] };
  if (draft.layers.length === 0 && draft.centers.length > 0) refuse('there are primitives but no layer');
  log?.begin('geometry');
  readLinesGeometry(reading, draft);
  codeValues(reading, draft);
  log?.begin('');
  streams.close();
  if (reader.position & 7) reader.unsigned('padding', -reader.position & 7);
  return fromDraft(draft, refuse);
}

function codeValues(coding: Coding, draft: Draft): void {
  const { log } = coding;
  log?.begin('subLayerIds');
  codeSubLayerIds(coding, draft);
  log?.begin('areaColoring');
  const backgrounds = codeAreaColoring(coding, draft);
  log?.begin('colorProfiles');
  codeLineColorProfiles(coding, draft, backgrounds);
  log?.begin('patches');
  codePatches(coding, draft, backgrounds);
  log?.begin('depths');
  codeDepths(coding, draft);
}
