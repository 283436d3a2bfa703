import { CircleCheck, TriangleAlert } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Encoded, ExportTarget, StreamFormat } from '../../shared/bridge.ts';
import { newId } from '../../shared/project/create.ts';
import type { Project } from '../../shared/project/document.ts';
import { ChoiceField, Fact } from '../controls/fields.tsx';
import { count, fileName } from '../controls/format.ts';
import { Modal } from '../controls/Modal.tsx';
import { Hint } from '../controls/panels.tsx';
import { useAnswer } from '../controls/useAnswer.ts';
import { backend } from '../state/bridge.ts';
import { ask } from '../state/dialogs.ts';
import { bundleOf, useDocument } from '../state/document.ts';
import { currentSubject } from '../state/editor.ts';
import { tell } from '../state/messages.ts';
import { chooseFileToSave } from './choose.tsx';

const FORMATS: Record<StreamFormat, { label: string; about: string; neverHolds: string[] }> = {
  sts: {
    label: 'Synthesized Texture (.sts)',
    about: 'The whole animation: primitives, skeleton and keys.',
    neverHolds: [],
  },
  mesh2: {
    label: '2D mesh (.mesh2)',
    about: 'One layer’s mesh and the motion of its nodes.',
    neverHolds: ['Pictures, other layers and the frame rate are left out.', 'Bones become the motion of the nodes.'],
  },
};

interface Export {
  format: StreamFormat;
  bytes: Uint8Array;
}

/** Never changes where the project saves. */
export async function exportProject(): Promise<void> {
  const subject = currentSubject();
  if (!subject) return;
  const chosen = await ask<Export>((answer) => (
    <ExportDialog project={subject.project} currentLayer={subject.layer?.id} onAnswer={answer} />
  ));
  if (!chosen) return;
  const filter = { name: `.${chosen.format} streams`, extensions: [chosen.format] };
  const path = await chooseFileToSave('Export to', useDocument.getState().name, filter);
  if (!path) return;
  await backend.writeFile(path, chosen.bytes);
  tell('note', `Exported ${fileName(path)}, ${count(chosen.bytes.length, 'byte')}`);
}

interface ExportDialogProps {
  project: Project;
  currentLayer: string | undefined;
  onAnswer(chosen: Export | null): void;
}

function ExportDialog({ project, currentLayer, onAnswer }: ExportDialogProps): ReactNode {
  const meshes = project.scenes
    .flatMap((scene) => scene.actors)
    .flatMap((actor) => actor.layers.filter((layer) => layer.mesh))
    .map((layer) => ({ value: layer.id, label: layer.name }));
  const [format, setFormat] = useState<StreamFormat>('sts');
  const [layer, setLayer] = useState((meshes.find(({ value }) => value === currentLayer) ?? meshes.at(0))?.value);

  const { value: encoded, error } = useAnswer(
    useCallback(async (): Promise<Encoded> => {
      const target: ExportTarget | null = format === 'sts' ? { format } : layer ? { format, layer, method: 2 } : null;
      if (!target) throw new Error('No layer has a mesh yet. Give one a mesh with the Mesh tool in Rig.');
      return backend.encode(newId(), target.format === 'sts' ? bundleOf(project) : { project, pictures: {} }, target);
    }, [project, format, layer]),
  );

  return (
    <Modal
      title="Export"
      action="Export…"
      canSubmit={encoded !== null}
      onSubmit={() => encoded && onAnswer({ format, bytes: encoded.bytes })}
      onCancel={() => onAnswer(null)}
    >
      <ChoiceField
        label="Format"
        value={format}
        choices={(['sts', 'mesh2'] as const).map((value) => ({ value, label: FORMATS[value].label }))}
        onChange={setFormat}
      />
      {format === 'mesh2' && layer && <ChoiceField label="Layer" value={layer} choices={meshes} onChange={setLayer} />}
      <Fact label="Size">{encoded ? count(encoded.bytes.length, 'byte') : error ? '—' : 'Encoding…'}</Fact>
      <Hint>{FORMATS[format].about}</Hint>
      <div className="export-report" aria-live="polite">
        {error && <p className="error-text">{error}</p>}
        {encoded && <Losses warnings={[...FORMATS[format].neverHolds, ...encoded.warnings]} />}
      </div>
    </Modal>
  );
}

function Losses({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) {
    return (
      <p className="remark">
        <CircleCheck className="good" /> Nothing is left out.
      </p>
    );
  }
  return (
    <>
      <h3>What this format cannot hold</h3>
      {[...new Set(warnings)].map((warning) => (
        <p key={warning} className="remark">
          <TriangleAlert className="warning" /> {warning}
        </p>
      ))}
    </>
  );
}
