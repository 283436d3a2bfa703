import { CircleCheck, TriangleAlert } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { Encoded, ExportTarget, StreamFormat, TextureChoice } from '../../shared/bridge.ts';
import type { Project } from '../../shared/project/document.ts';
import { ChoiceField } from '../controls/fields.tsx';
import { count, fileName, trimNumber } from '../controls/format.ts';
import { MethodField } from '../controls/MethodField.tsx';
import { Modal } from '../controls/Modal.tsx';
import { Hint } from '../controls/panels.tsx';
import { useAnswer } from '../controls/useAnswer.ts';
import { backend } from '../state/bridge.ts';
import { currentClock } from '../state/clocks.ts';
import { ask } from '../state/dialogs.ts';
import { bundleOf, useDocument } from '../state/document.ts';
import { currentSubject } from '../state/editor.ts';
import { usualFormat } from '../state/exported.ts';
import { runQuietJob } from '../state/jobs.ts';
import { tell } from '../state/messages.ts';
import { chooseFileToSave } from './choose.tsx';
import { ExportPreview, previewArea } from './ExportPreview.tsx';
import { gatherLosses } from './losses.ts';

const FORMATS: Record<StreamFormat, { label: string; about: string; neverHolds: string[] }> = {
  sts: {
    label: 'Synthesized Texture (.sts)',
    about: 'The whole animation: primitives, skeleton and keys.',
    neverHolds: [],
  },
  meshpack: {
    label: 'Mesh package (.meshpack)',
    about: 'The whole animation as textures on moving meshes. It holds any deformation.',
    neverHolds: [],
  },
  mesh2: {
    label: '2D mesh (.mesh2)',
    about: 'One layer’s mesh and the motion of its nodes.',
    neverHolds: ['Pictures, other layers and the frame rate are left out.', 'Bones become the motion of the nodes.'],
  },
};

const TEXTURES: { value: TextureChoice; label: string }[] = [
  { value: 'mixed', label: 'As each layer looks' },
  { value: 'webp', label: 'WebP pictures' },
  { value: 'png', label: 'PNG pictures, lossless' },
  { value: 'synthesized', label: 'Synthesized' },
];

const ROUNDINGS = [
  { value: false, label: 'To the nearest half pixel' },
  { value: true, label: 'Economical: smaller, within a pixel' },
];

interface Export {
  format: StreamFormat;
  bytes: Uint8Array;
}

/** Never changes where the project saves. */
export async function exportProject(): Promise<void> {
  const subject = currentSubject();
  if (!subject) return;
  currentClock().pause();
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
  const [format, setFormat] = useState<StreamFormat>(usualFormat(project));
  const [texture, setTexture] = useState<TextureChoice>('mixed');
  const [method, setMethod] = useState<1 | 2>(2);
  const [economize, setEconomize] = useState(false);
  const [layer, setLayer] = useState((meshes.find(({ value }) => value === currentLayer) ?? meshes.at(0))?.value);
  const [done, setDone] = useState<number>();

  const { value: encoded, error } = useAnswer(
    useCallback(
      async (signal: AbortSignal): Promise<Encoded> => {
        const target: ExportTarget | null = {
          sts: { format: 'sts' } as const,
          meshpack: { format: 'meshpack', texture } as const,
          mesh2: layer ? ({ format: 'mesh2', layer, method, economize } as const) : null,
        }[format];
        if (!target) throw new Error('No layer has a mesh yet. Give one a mesh with the Mesh tool in Rig.');
        const bundle = format === 'mesh2' ? { project, pictures: {} } : bundleOf(project);
        setDone(undefined);
        return runQuietJob(signal, (job) => backend.encode(job, bundle, target), setDone);
      },
      [project, format, layer, texture, method, economize],
    ),
  );
  const preview = useAnswer(
    useCallback(
      async (signal: AbortSignal) =>
        encoded && runQuietJob(signal, (job) => backend.decode(job, `export.${format}`, encoded.bytes, method)),
      [encoded, format, method],
    ),
  );
  const unexported = project.scenes.flatMap(({ footage }) =>
    footage ? [`${footage.name} itself is left out. Mesh › Code clip turns footage into layers.`] : [],
  );

  return (
    <Modal
      title="Export"
      action="Export…"
      canSubmit={encoded !== null}
      onSubmit={() => encoded && onAnswer({ format, bytes: encoded.bytes })}
      onCancel={() => onAnswer(null)}
    >
      <div className="export">
        <div>
          <ChoiceField
            label="Format"
            value={format}
            choices={(Object.keys(FORMATS) as StreamFormat[]).map((value) => ({ value, label: FORMATS[value].label }))}
            onChange={setFormat}
          />
          {format === 'meshpack' && (
            <ChoiceField label="Texture" value={texture} choices={TEXTURES} onChange={setTexture} />
          )}
          {format === 'mesh2' && layer && (
            <>
              <ChoiceField label="Layer" value={layer} choices={meshes} onChange={setLayer} />
              <MethodField value={method} onChange={setMethod} />
              <ChoiceField label="Rounding" value={economize} choices={ROUNDINGS} onChange={setEconomize} />
            </>
          )}
          <Hint>{FORMATS[format].about}</Hint>
          <p>
            <output className="export-size" aria-label="Size">
              {encoded ? count(encoded.bytes.length, 'byte') : '—'}
            </output>{' '}
            {encoded && <span className="muted">{describeLength(project)}</span>}
          </p>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
          <section className="export-report" aria-label="Report" aria-live="polite" tabIndex={0}>
            {error && <p className="error-text">{error}</p>}
            {encoded && <Losses warnings={[...FORMATS[format].neverHolds, ...unexported, ...encoded.warnings]} />}
            {format === 'sts' && Boolean(encoded?.warnings.length) && (
              <button
                type="button"
                className="button"
                onClick={() => {
                  setFormat('meshpack');
                  setTexture('webp');
                }}
              >
                Compare with a mesh package of pictures
              </button>
            )}
          </section>
        </div>
        <div className="export-preview">
          {preview.value ? (
            <ExportPreview decoded={preview.value} />
          ) : (
            <div className="export-screen empty" style={previewArea}>
              {error || preview.error ? (
                <p>{preview.error ?? 'Nothing to show'}</p>
              ) : (
                <>
                  <p>{encoded ? 'Decoding…' : 'Encoding…'}</p>
                  <progress aria-label="Encoding" value={encoded ? undefined : done} />
                </>
              )}
            </div>
          )}
        </div>
      </div>
    </Modal>
  );
}

function describeLength({ scenes }: Project): string {
  if (scenes.every(({ frameCount }) => frameCount === 1)) return 'for a still picture';
  const seconds = scenes.reduce((sum, { frameCount, frameRate }) => sum + frameCount / frameRate, 0);
  return `for ${trimNumber(seconds)} s`;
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
      {gatherLosses(warnings).map(({ warning, alsoLayers }) => (
        <p key={warning} className="remark">
          <TriangleAlert className="warning" />
          <span>
            {warning}
            {alsoLayers.length > 0 && (
              <span className="muted"> The same goes for {alsoLayers.map((name) => `"${name}"`).join(', ')}.</span>
            )}
          </span>
        </p>
      ))}
    </>
  );
}
