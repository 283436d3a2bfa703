import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor, Pin, Polybone, Scene, Spring } from '../../../shared/document/document.ts';
import { staysPut } from '../../../shared/editing/animating/pins.ts';
import { removePin, setSpring } from '../../../shared/editing/animating/springsAndPins.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { NumberField } from '../../core/controls/fields.tsx';
import { Hint, Section } from '../../core/controls/panels.tsx';
import { projectClock } from '../../core/state/clocks.ts';
import { editActor, type Subject, useEditor } from '../../core/state/editor.ts';
import { stageCommands } from '../commands/stageCommands.ts';
import { selectedPolybone } from '../keying.ts';
import { editPin } from '../pinning.ts';

function SpringFields({ polybone, spring }: { polybone: Polybone; spring: Spring }): ReactNode {
  const set = (fields: Partial<Spring>): void =>
    editActor('Change spring', (actor) => setSpring(actor, polybone.id, { ...spring, ...fields }));
  return (
    <>
      <NumberField
        label="Stiffness"
        unit="Hz"
        min={0.2}
        max={10}
        step={0.1}
        value={spring.frequency}
        onChange={(frequency) => set({ frequency })}
      />
      <NumberField
        label="Damping"
        unit="%"
        min={5}
        max={100}
        value={spring.damping * 100}
        onChange={(percent) => set({ damping: percent / 100 })}
      />
      <NumberField
        label="Swing"
        unit="%"
        min={0}
        max={100}
        value={spring.amount * 100}
        onChange={(percent) => set({ amount: percent / 100 })}
      />
    </>
  );
}

function PinFields({ scene, actor, pin }: { scene: Scene; actor: Actor; pin: Pin }): ReactNode {
  const { lastFrame } = projectClock;
  const last = pin.last ?? lastFrame;
  const set = (fields: Partial<Pin>): void => editPin('Change pin', actor.id, { ...pin, ...fields });
  return (
    <div className="pin-fields">
      <NumberField
        label="Pin from"
        whole
        min={0}
        max={last}
        value={pin.first}
        onChange={(first) => set({ first, ...staysPut(scene, actor, pin, pin.first, first) })}
      />
      <NumberField
        label="until"
        whole
        min={pin.first}
        max={lastFrame}
        value={last}
        onChange={(frame) => set({ last: frame < lastFrame ? frame : null })}
      />
      <button
        type="button"
        className="quiet-button"
        aria-label={`Remove the pin from frame ${pin.first}`}
        onClick={() => editActor('Unpin', (now) => removePin(now, pin.id))}
      >
        <X />
      </button>
    </div>
  );
}

/** The spring and the pins of the selected polybone. */
export function LimbProperties({ subject }: { subject: Subject }): ReactNode {
  const { scene, actor } = subject;
  const polybone = selectedPolybone(
    subject,
    useEditor((state) => state.selection),
  );
  if (!actor || !polybone) return null;
  const spring = actor.dynamics.springs[polybone.id];
  const pins = actor.dynamics.pins.filter(({ bone }) => polybone.bones.some(({ id }) => id === bone));
  return (
    <Section title={`Limb: ${polybone.name}`}>
      <div className="actions">
        <CommandButton className="button" command={stageCommands.spring} text="Spring" />
        <CommandButton className="button" command={stageCommands.pin} text="Pin tip" />
        <CommandButton className="button" command={stageCommands.flipBend} text="Flip bend" />
      </div>
      {spring && <SpringFields polybone={polybone} spring={spring} />}
      {spring && !polybone.bones.some(({ id }) => actor.dynamics.turns[id]) && (
        <Hint>It swings once it, or what carries it, moves.</Hint>
      )}
      {pins.map((pin) => (
        <PinFields key={pin.id} scene={scene} actor={actor} pin={pin} />
      ))}
    </Section>
  );
}
