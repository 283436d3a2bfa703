import { type PointerEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { Actor } from '../../shared/document/document.ts';
import { canChangeQuality } from '../../shared/editing/art/pending.ts';
import { byId, changeActor } from '../../shared/editing/change.ts';
import { type Level, levels } from '../../shared/texture/quantizers.ts';
import { Fact } from '../core/controls/fields.tsx';
import { count } from '../core/controls/format.ts';
import { Hint } from '../core/controls/panels.tsx';
import { useDocument } from '../core/state/document.ts';
import { followDrag } from '../core/state/drag.ts';
import { editActor, editLater, useEditor } from '../core/state/editor.ts';
import { useExported } from '../core/state/exported.ts';
import { tell } from '../core/state/messages.ts';
import { bytesWith, QualityTrials } from './qualityTrials.ts';

const NAMES = ['Smallest', 'Small', 'Balanced', 'Fine', 'Finest'];
const LABEL = 'Change quality';

/** The actor as it is in the history, without what the slider is showing of it. */
function settled({ id }: Actor): Actor | undefined {
  return byId(useDocument.getState().history?.present.scenes.flatMap((scene) => scene.actors) ?? [], id);
}

/** The canvas and the size follow the slider while it is held. Letting go is one undo step, and Esc takes it back. */
export function QualityField({ actor }: { actor: Actor }): ReactNode {
  const id = useId();
  const [trials] = useState(() => new QualityTrials());
  /** Where the slider stands until the document has caught up, and the size there once it is known. */
  const [trial, setTrial] = useState<{ level: Level; bytes: number | null } | null>(null);
  const hand = useRef<{ level: Level | null; state: 'off' | 'holding' | 'escaped' }>({
    level: null,
    state: 'off',
  }).current;
  const exported = useExported(({ format, encoded, stale }) =>
    format === 'sts' && !stale ? encoded?.bytes.length : null,
  );

  function rest(): void {
    hand.level = null;
    trials.stop();
    setTrial(null);
  }

  async function preview(before: Actor, level: Level): Promise<void> {
    const isWanted = (): boolean => hand.level === level && hand.state === 'holding';
    const tried = (await trials.make(before, level)) && isWanted() && trials.applyTo(before, level);
    const project = useDocument.getState().history?.present;
    if (!tried || !project) return;
    editActor(LABEL, () => tried);
    const bytes = await bytesWith(project, tried);
    if (!isWanted()) return;
    setTrial({ level, bytes });
    // While the hand rests, the levels that it may go to next are made.
    const nearest = levels.toSorted((a, b) => Math.abs(a - level) - Math.abs(b - level));
    for (const other of nearest) if (!isWanted() || !(await trials.make(before, other))) return;
  }

  async function commit(before: Actor, level: Level): Promise<void> {
    const edit = editLater();
    const made = await trials.make(before, level);
    if (hand.level !== level) return;
    if (made) {
      trials.remember(before);
      await edit(LABEL, (scene) =>
        changeActor(scene, before.id, (now) => {
          const changed = trials.applyTo(now, level);
          if (!changed) tell('warning', 'The layers changed meanwhile, so their quality was left alone. Try it again.');
          return changed ?? now;
        }),
      );
    }
    if (hand.level === level && hand.state !== 'holding') rest();
  }

  function slide(level: Level): void {
    const before = settled(actor);
    if (!before || hand.state === 'escaped') return;
    hand.level = level;
    setTrial({ level, bytes: null });
    if (useEditor.getState().canvasMode === 'source') useEditor.setState({ canvasMode: 'synthesized' });
    if (hand.state === 'holding') preview(before, level);
    else commit(before, level);
  }

  function hold(press: PointerEvent): void {
    if (press.button !== 0) return;
    hand.state = 'holding';
    // Ahead of the drag's own listener, so that the preview is taken back and only `commit` makes a step.
    const release = (): void => {
      if (hand.state === 'holding') editActor(LABEL, (now) => now);
      hand.state = 'off';
    };
    window.addEventListener('pointerup', release, { capture: true, once: true });
    followDrag(press, {
      cancel(): void {
        hand.state = 'escaped';
        rest();
      },
      end(): void {
        const before = settled(actor);
        if (before && hand.level !== null) commit(before, hand.level);
      },
    });
  }

  const level = trial?.level ?? actor.quality;
  const bytes = trial ? trial.bytes : exported;
  return (
    <>
      <div className="field">
        <label htmlFor={id}>Quality</label>
        <input
          id={id}
          type="range"
          min={0}
          max={levels.length - 1}
          value={level}
          aria-valuetext={NAMES[level]}
          aria-busy={trial !== null}
          disabled={!canChangeQuality(actor)}
          onPointerDown={hold}
          onChange={(event) => slide(event.target.valueAsNumber as Level)}
        />
      </div>
      <Fact label={NAMES[level]}>
        <output aria-label="Size at this quality">{bytes ? count(bytes, 'byte') : '…'}</output>
      </Fact>
      {!canChangeQuality(actor) && <Hint>Without its source pictures, this actor cannot be vectorized again.</Hint>}
      {canChangeQuality(actor) && actor.layers.some(({ retouched }) => retouched) && (
        <Hint>Another quality vectorizes anew, without your edits to the primitives.</Hint>
      )}
    </>
  );
}
