import { type ReactNode, useState } from 'react';
import type { Take, TakeFormat } from '../../shared/bridge/sequenceBridge.ts';
import { ChoiceField, Fact } from '../core/controls/fields.tsx';
import { count, fileName, withoutExtension } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { backend } from '../core/state/bridge.ts';
import { ask } from '../core/state/dialogs.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { chooseFileToSave, chooseFolder } from '../files/choose.tsx';
import { frameFilter } from '../files/filters.ts';
import { coders } from './curves.ts';
import { currentEncoding, currentReception, type SequencesState, useSequences } from './state.ts';

const FORMATS: Record<TakeFormat, { label: string; about: string }> = {
  mesh3: { label: 'Compressed sequence (.mesh3)', about: 'The very bytes that the view has decoded.' },
  glb: { label: 'glTF binary (.glb)', about: 'A morph target for each frame. Any glTF viewer plays it.' },
  obj: { label: 'Folder of OBJ frames', about: 'A numbered file for each frame, with colours, UVs and parts.' },
};

interface Footage {
  label: string;
  take: Take;
  frameRate: number;
}

/** What the mode on show has to offer, the likeliest first. */
function footageOf(state: SequencesState): Footage[] {
  const { source, mode, upconversion, coding } = state;
  const offer = (label: string, result: { take: Take } | null, factor = 1): Footage[] =>
    result ? [{ label, take: result.take, frameRate: factor * coding.frameRate }] : [];
  const original = offer('Original', source);
  if (mode === 'upconvert')
    return [...offer('Up-converted', upconversion, upconversion?.smoothing.factor), ...original];
  const received = offer('Received', mode === 'stream' ? currentReception(state) : null);
  return [...received, ...offer('Decoded', currentEncoding(state)), ...original];
}

type Choice = Footage & { format: TakeFormat };

function ExportDialog({ onAnswer }: { onAnswer(choice: Choice | null): void }): ReactNode {
  const state = useSequences();
  const { mode, coding, halted } = state;
  const formats: TakeFormat[] = mode === 'upconvert' ? ['obj'] : ['mesh3', 'glb', 'obj'];
  const [format, setFormat] = useState(formats[0]);
  const [label, setLabel] = useState<string | null>(null);
  const offers = footageOf(state);
  const encoding = currentEncoding(state);
  const wanted = format === 'mesh3' ? 'Decoded' : (label ?? offers[0].label);
  const footage = offers.find((offer) => offer.label === wanted);
  return (
    <Modal
      title="Export the sequence"
      action="Export…"
      canSubmit={footage !== undefined}
      onSubmit={() => footage && onAnswer({ ...footage, format })}
      onCancel={() => onAnswer(null)}
    >
      <ChoiceField
        label="Format"
        value={format}
        choices={formats.map((value) => ({ value, label: FORMATS[value].label }))}
        onChange={setFormat}
      />
      {format === 'mesh3' ? (
        <Fact label="Size">
          {encoding
            ? `${count(encoding.bytes, 'byte')}: ${coders[coding.coder].label} at ${coding.bits} bits`
            : (halted ?? 'Encoding…')}
        </Fact>
      ) : (
        <ChoiceField
          label="Frames"
          value={wanted}
          choices={offers.map((offer) => ({
            value: offer.label,
            label: `${offer.label}, ${count(offer.take.frameCount, 'frame')}`,
          }))}
          onChange={setLabel}
        />
      )}
      <Hint>{FORMATS[format].about}</Hint>
    </Modal>
  );
}

export async function exportSequence(): Promise<void> {
  const name = withoutExtension(useSequences.getState().source?.name ?? '');
  const choice = await ask<Choice>((answer) => <ExportDialog onAnswer={answer} />);
  if (!choice) return;
  const { take, format, frameRate, label } = choice;
  const path = await (format === 'obj'
    ? chooseFolder('Choose or name a folder for the frames', frameFilter, `${name} ${label.toLowerCase()}`)
    : chooseFileToSave('Export', name, { name: FORMATS[format].label, extensions: [format] }));
  if (!path) return;
  const warnings = await runJob(`Exporting ${fileName(path)}`, (job) =>
    backend.exportTake(job, take.id, { path, format, frameRate }),
  );
  if (warnings) tell(warnings.length > 0 ? 'warning' : 'note', [`Exported ${fileName(path)}`, ...warnings].join('\n'));
}
