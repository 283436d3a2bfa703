import { openColorStreams } from './colorCoder.ts';
import type { Coding, Draft } from './draft.ts';
import type { ColorField } from './guesses/colorField.ts';
import { RESERVED } from './header.ts';
import { codeSeparatingColorProfiles, codeStripeColorProfiles } from './sinew/colorProfiles.ts';

/** 4.6.8.1, in both directions. `tsSepW` was opened with the geometry, which is the first to use it. */
export function codeLineColorProfiles(coding: Coding, draft: Draft, fields: readonly ColorField[]): void {
  const tsSep = openColorStreams(coding, 'tsSep');
  const tsNsepDif = openColorStreams(coding, 'tsNsepDif');
  const tsNsepCrv = coding.streams.open('tsNsepCrv');
  coding.gbsTxr.code('flags', 0, RESERVED);
  codeSeparatingColorProfiles(coding, tsSep, draft);
  codeStripeColorProfiles(coding, tsNsepDif, tsNsepCrv, draft, fields);
  coding.log?.about(undefined);
}
