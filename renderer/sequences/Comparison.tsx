import { type ReactNode, useMemo } from 'react';
import type { Take } from '../../shared/bridge/sequenceBridge.ts';
import { rigFits, segmentsOf } from '../../shared/sequence3d/upconvert/segments.ts';
import { count, trimNumber } from '../core/controls/format.ts';
import { sequenceClock } from '../core/state/clocks.ts';
import { decibels, percent } from './figures.ts';
import { Joints } from './Joints.tsx';
import { useLook } from './look.ts';
import {
  currentEncoding,
  currentReception,
  type SequencesState,
  type Source,
  shownUpconversion,
  useSequences,
} from './state.ts';
import type { Shape } from './view/Figure.ts';
import { type Cue, type Frame, useFrames } from './view/frames.ts';
import { type MeshPane, MeshView } from './view/MeshView.tsx';
import { css, ERROR_RAMP, paintErrors, paintParts, paintSegments } from './view/paints.ts';

interface Side {
  title: string;
  detail?: string;
  /** Null until its job is done. */
  cue: Cue | null;
}

/** What the two panes show. */
interface Layout {
  sides: [Side, Side];
  /** The error at the top of the heat map, in the file's unit and as a share of the mesh's size. */
  largest?: { distance: number; share: number };
  /** The second side is not yet that of the settings. */
  waiting: boolean;
}

function layoutOf(state: SequencesState, source: Source, frame: number): Layout {
  const { mode, encoding, reception, coding } = state;
  const cue = (result: { take: Take } | null, index = frame): Cue | null => result && { take: result.take, index };
  if (mode === 'compress') {
    const detail = encoding
      ? `${count(encoding.bytes, 'byte')} · ${encoding.rate.toFixed(2)} bits a vertex a frame`
      : undefined;
    return {
      sides: [
        { title: 'Original', cue: cue(source) },
        { title: 'Decoded', detail, cue: cue(encoding) },
      ],
      largest: encoding
        ? { distance: encoding.largestError * encoding.diagonal, share: encoding.largestError }
        : undefined,
      waiting: !currentEncoding(state),
    };
  }
  if (mode === 'stream') {
    // The worst vertex of the worst frame would leave all other damage dark.
    const distance = (reception?.largestDistance ?? 0) / 4;
    return {
      sides: [
        { title: 'Sent', cue: cue(encoding ?? source) },
        { title: 'Received', detail: reception ? decibels(reception.psnr) : undefined, cue: cue(reception) },
      ],
      largest: encoding ? { distance, share: distance / encoding.diagonal } : undefined,
      waiting: !currentReception(state),
    };
  }
  const rate = (factor: number): string => `${trimNumber(factor * coding.frameRate)} fps`;
  const smoothed = shownUpconversion(state);
  const factor = smoothed?.smoothing.factor ?? 1;
  const before = { title: 'Before', detail: rate(1), cue: cue(source, Math.floor(frame / factor)) };
  return smoothed
    ? { sides: [before, { title: 'After', detail: rate(factor), cue: cue(smoothed) }], waiting: false }
    : { sides: [{ title: 'Joints', detail: 'frame 0', cue: cue(source, 0) }, before], waiting: !state.rig };
}

function Halt({ reason }: { reason: string }): ReactNode {
  return (
    <div className="empty halt" role="alert">
      <p>{reason}</p>
      <button type="button" className="button" onClick={() => useSequences.setState({ halted: null })}>
        Try again
      </button>
    </div>
  );
}

function HeatLegend({ share, open }: { share: number; open: boolean }): ReactNode {
  return (
    <div className="legend">
      <p className="row">
        0
        <span className="ramp" style={{ background: `linear-gradient(to right, ${ERROR_RAMP.map(css).join()})` }} />
        <span className="truncate">
          {open && share > 0 && '≥ '}
          {percent(share)} of its size
        </span>
      </p>
    </div>
  );
}

/** The colours of the segments, which follow a joint while it is dragged, and whether the joints lie in the body. */
function useSegments(source: Source, first: Frame | undefined): { segments: Uint8Array | null; fits: boolean } {
  const settled = useSequences(({ rig }) => rig?.present);
  const rig = useSequences(({ draggedRig }) => draggedRig) ?? settled;
  const positions = first?.positions;
  const mesh = useMemo(() => {
    const { origin, vertexCount, triangles, parts } = source;
    const topology = { vertexCount, triangles, parts, uvs: null, colors: null };
    return positions && { topology, positions: Float64Array.from(positions, (value, at) => value + origin[at % 3]) };
  }, [source, positions]);
  return {
    segments: useMemo(() => (mesh && rig ? paintSegments(segmentsOf(mesh, rig)) : null), [mesh, rig]),
    fits: useMemo(() => !mesh || !settled || rigFits(mesh, settled), [mesh, settled]),
  };
}

/** Two states of the sequence side by side. Which two depends on the mode. */
export function Comparison({ source }: { source: Source }): ReactNode {
  const state = useSequences();
  const { coloring, heat } = useLook();
  const { sides, largest, waiting } = layoutOf(
    state,
    source,
    sequenceClock.use(({ frame }) => frame),
  );
  const { frames, behind } = useFrames(sides.flatMap(({ cue }) => cue ?? []));
  const [first, second]: (Frame | undefined)[] = frames;

  const isRigging = state.mode === 'upconvert' && !shownUpconversion(state);
  const { segments, fits } = useSegments(
    source,
    isRigging && first?.take === source.take && first.index === 0 ? first : undefined,
  );
  const parts = useMemo(() => (coloring === 'parts' ? paintParts(source) : null), [coloring, source]);
  // Just after a change of mode, the frames on show may still be those of the mode before.
  const top = heat && first && second && !second.surface ? largest?.distance : undefined;
  const errors = useMemo(
    () => (top === undefined ? null : paintErrors(second.positions, first.positions, top)),
    [top, first, second],
  );

  const panes = sides.map(({ title, detail }, side): MeshPane => {
    const frame: Frame | undefined = frames[side];
    const { triangles, colors } = frame?.surface ?? source;
    const measures = side === 0 ? segments : errors;
    const chosen = coloring === 'own' ? colors : frame?.surface ? null : parts;
    const shape: Shape | null = frame
      ? { positions: frame.positions, triangles, colors: measures ?? chosen, measured: measures !== null }
      : null;
    return { title, detail, shape };
  });
  if (!fits)
    panes[0].note = <p className="banner misfit">These joints do not fit a human body, and will not be used.</p>;
  if (waiting && state.halted) panes[1].note = <Halt reason={state.halted} />;
  else if (errors && largest) panes[1].note = <HeatLegend share={largest.share} open={state.mode === 'stream'} />;
  if (waiting && !state.halted && !isRigging) panes[1].detail = currentEncoding(state) ? 'simulating…' : 'encoding…';

  return (
    <MeshView
      cloud={source.cloud}
      panes={panes}
      busy={behind || (waiting && !state.halted)}
      overlay={(stage) => isRigging && <Joints stage={stage} origin={source.origin} />}
    />
  );
}
