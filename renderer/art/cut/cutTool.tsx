import { Scissors } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Point } from '../../../shared/geometry/vector.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { CheckField, NumberField } from '../../core/controls/fields.tsx';
import { tell } from '../../core/state/messages.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { LayerOverlay } from '../../tools/LayerOverlay.tsx';
import { OutlineDraft } from '../../tools/OutlineDraft.tsx';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { cutModeCommands } from '../commands.ts';
import { cutCurrentLayer, isEditable } from '../layerJobs.ts';
import { followStroke, useStroke } from '../stroke.ts';
import { brushDraft } from './brushDraft.tsx';
import { type CutMode, useCutSettings } from './settings.ts';

function cutAlong(outline: Point[]): void {
  if (outline.length >= 3) cutCurrentLayer(outline, useCutSettings.getState().fill);
}

const polygon = new OutlineDraft(inks.cut, cutAlong);

function LassoOverlay(): ReactNode {
  const path = useStroke((state) => state.path);
  return (
    <Sketch draw={(pen) => pen.lines([path], { color: inks.cut, width: 1.5, closed: true, fill: `${inks.cut}26` })} />
  );
}

const MODES: Record<CutMode, Pick<Tool, 'press'> & { Overlay(): ReactNode; how: string }> = {
  polygon: { ...polygon, how: 'Click round it, then click the first corner or press Enter.' },
  lasso: {
    press: (pointer) => followStroke(pointer, cutAlong),
    Overlay: LassoOverlay,
    how: 'Drag round it and let go.',
  },
  brush: { ...brushDraft, how: 'Paint it: a stroke keeps to the colour it starts on, and Shift erases. Enter cuts.' },
};

const activeDraft = (): NonNullable<Tool['draft']> =>
  useCutSettings.getState().mode === 'brush' ? brushDraft : polygon;

function abandon(): void {
  polygon.abandon();
  brushDraft.abandon();
}

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { layer } = subject;
  if (!layer || !isEditable(layer)) return null;
  if (layer.source) return MODES[useCutSettings.getState().mode].press(pointer, subject);
  tell('refusal', `“${layer.name}” has no picture to cut.`);
  return null;
}

function Overlay(subject: ToolSubject): ReactNode {
  const mode = useCutSettings((state) => state.mode);
  const Draft = MODES[mode].Overlay;
  return (
    <>
      <LayerOverlay {...subject} />
      <Draft />
    </>
  );
}

function Options(): ReactNode {
  const { mode, fill, size, tolerance } = useCutSettings();
  const set = useCutSettings.setState;
  useEffect(() => useCutSettings.subscribe((state, before) => state.mode !== before.mode && abandon()), []);
  return (
    <>
      <fieldset className="segments" aria-label="Cut with">
        {cutModeCommands.map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
      </fieldset>
      <CheckField label="Fill in" value={fill} onChange={(value) => set({ fill: value })} />
      {mode === 'brush' && (
        <>
          <NumberField label="Size" whole min={4} max={200} value={size} onChange={(value) => set({ size: value })} />
          <NumberField
            label="Tolerance"
            whole
            min={0}
            max={100}
            value={tolerance}
            onChange={(value) => set({ tolerance: value })}
          />
        </>
      )}
    </>
  );
}

export const cutTool: Tool = {
  id: 'cut',
  label: 'Cut',
  icon: Scissors,
  shortcut: 'C',
  cursor: 'crosshair',
  hint: ({ layer }) => `Lift a part off “${layer?.name}”. ${MODES[useCutSettings.getState().mode].how}`,
  press,
  Overlay,
  Options,
  draft: {
    exists: () => activeDraft().exists(),
    finish: () => activeDraft().finish(),
    stepBack: () => activeDraft().stepBack?.(),
    abandon,
  },
};
