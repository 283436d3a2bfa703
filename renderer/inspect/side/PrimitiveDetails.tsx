import { type ReactNode, useMemo } from 'react';
import type { Point } from '../../../shared/geometry/vector.ts';
import { type FieldTable, groupsAround, isSubStream, nameOf } from '../../../shared/inspect/fieldTable.ts';
import type { Inspection } from '../../../shared/inspect/inspection.ts';
import { vectorsAt } from '../../../shared/inspect/motion.ts';
import {
  categories,
  labelOf,
  lengthOf,
  linesOf,
  type Primitive,
  terminalPlace,
} from '../../../shared/inspect/primitive.ts';
import { printable } from '../../../shared/printable.ts';
import { bitCount, figure } from '../../core/controls/figures.ts';
import { streamClock } from '../../core/state/clocks.ts';
import type { Session } from '../session.ts';
import { ColorChip, CrossSectionPlot } from './CrossSectionPlot.tsx';
import { Facts } from './FieldDetails.tsx';

function pair({ x, y }: Point): string {
  return `${figure(x)}, ${figure(y)}`;
}

function nodeFacts(
  inspection: Inspection,
  { id, run, index, layer }: Primitive,
  frame: number,
): Record<string, ReactNode> {
  const motions = vectorsAt(inspection, run.scene, frame).filter(({ node }) => node.id === id);
  const steps = inspection.predictions.find(({ firstNode }) => firstNode === run.first)?.steps ?? new Uint32Array();
  const step = steps.findIndex((node, at) => at % 3 === 0 && node === index);
  const sources = [...new Set(steps.subarray(step + 1, step + 3))].filter((node) => node < run.count);
  const each = (part: (motion: (typeof motions)[number]) => Point): string =>
    motions.map((motion) => pair(part(motion))).join('; ');
  return {
    'At rest': layer?.mesh && pair(layer.mesh.nodes[index]),
    Follows: sources.map((node) => `node ${node}`).join(' and ') || 'zero',
    Vector: each(({ vector }) => vector) || `none in frame ${frame}`,
    Predictor: each(({ predictor }) => predictor),
    Residual: each(({ vector, predictor }) => ({ x: vector.x - predictor.x, y: vector.y - predictor.y })),
  };
}

/** Places are at rest, in pixels of the actor. */
function factsOf(primitive: Primitive): Record<string, ReactNode> {
  const { run, index, layer, actor } = primitive;
  const patch = run.kind === 'patch' ? layer?.texture?.patches[index] : undefined;
  const spot = run.kind === 'areaPoint' ? layer?.texture?.areaPoints[index] : patch;
  if (spot) {
    return {
      Place: pair(spot),
      Radii: patch && `${patch.radius1} and ${patch.radius2} px, at ${patch.angle}°`,
      Colour: <ColorChip color={spot.color} />,
    };
  }
  switch (run.kind) {
    case 'line': {
      const line = linesOf(primitive)[index];
      const segments = line.heights.length;
      return {
        Shape: `${line.kind}, ${segments} ${segments === 1 ? 'segment' : 'segments'}, ${figure(lengthOf(line), 0)} px`,
      };
    }
    case 'terminalPoint':
      return { Place: pair(terminalPlace(primitive)) };
    case 'locationCell':
    case 'areaCell': {
      const [x, y, size] = run.places.subarray(3 * index);
      return { Place: pair({ x, y }), Size: `${size} × ${size} px` };
    }
    case 'joiningPoint':
      return { Place: pair(actor.skeleton.joiningPoints[index]) };
    case 'polybone':
      return { Name: printable(actor.skeleton.polybones[index].name) };
    case 'bone':
      return {
        Polybone: printable(actor.skeleton.polybones.flatMap(({ name, bones }) => bones.map(() => name))[index]),
      };
    default:
      return {};
  }
}

/** The marked leaves by the sub-stream, or else the part of the syntax, in which they lie. */
function partsOf(fields: FieldTable, marked: Int32Array): { name: string; leaves: number[]; bits: number }[] {
  const parts = new Map<string, { name: string; leaves: number[]; bits: number }>();
  for (const leaf of marked) {
    const home = groupsAround(fields, leaf).findLast(
      (group) => isSubStream(fields, group) || Number.isNaN(fields.value[group]),
    );
    const name = nameOf(fields, home ?? leaf);
    const part = parts.get(name) ?? { name, leaves: [], bits: 0 };
    parts.set(name, part);
    part.leaves.push(leaf);
    part.bits += fields.bits[leaf];
  }
  return [...parts.values()];
}

function NodeFacts({ inspection, primitive }: { inspection: Inspection; primitive: Primitive }): ReactNode {
  const frame = streamClock.use((state) => state.frame);
  return <Facts facts={nodeFacts(inspection, primitive, frame)} />;
}

export function PrimitiveDetails({ session, primitive }: { session: Session; primitive: Primitive }): ReactNode {
  const { inspection } = session;
  const { field, marked } = session.use();
  const { run, index, layer, actor, category } = primitive;
  const parts = useMemo(() => partsOf(inspection.fields, marked), [inspection, marked]);
  const own = inspection.spending.byPrimitive[primitive.id];
  const shared = parts.reduce((sum, { bits }) => sum + bits, 0) - own;
  const cost = bitCount(own) + (shared > 0.005 && run.kind === 'line' ? ` + ${figure(shared, 1)} for its ends` : '');
  return (
    <section className="section" aria-label="Primitive">
      <div className="row">
        <span className="swatch" style={{ background: categories[category].color }} />
        <h3>{labelOf(primitive)}</h3>
        <span className="muted truncate grow">{printable((layer ?? actor).name)}</span>
      </div>
      <Facts facts={{ ...factsOf(primitive), Cost: cost }} />
      {run.kind === 'node' && <NodeFacts inspection={inspection} primitive={primitive} />}
      {run.kind === 'line' && layer?.texture && (
        <CrossSectionPlot session={session} texture={layer.texture} line={layer.texture.lines[index]} />
      )}
      <ul className="parts" aria-label="Where its bits lie">
        {parts.map(({ name, leaves, bits }) => (
          <li key={name}>
            <button
              type="button"
              title={`Go to its next field in ${name}`}
              aria-current={leaves.includes(field)}
              onClick={() => session.selectField(leaves[leaves.indexOf(field) + 1] ?? leaves[0])}
            >
              <span className="truncate">{name}</span>
              <span className="muted">{figure(bits, bits < 100 ? 1 : 0)}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
