import { useCallback, useMemo, useState } from 'react';
import type { ExportTarget, TextureChoice } from '../../shared/bridge/bridge.ts';
import type { Encoded } from '../../shared/codecs/encoded.ts';
import { usualFormat } from '../../shared/codecs/losses.ts';
import type { Bundle, Project } from '../../shared/document/document.ts';
import { beginBundle } from '../../shared/document/packedBundle.ts';
import { ChoiceField } from '../core/controls/fields.tsx';
import { count, trimNumber } from '../core/controls/format.ts';
import { MethodField } from '../core/controls/MethodField.tsx';
import { useAnswer } from '../core/controls/useAnswer.ts';
import { backend } from '../core/state/bridge.ts';
import { runQuietJob } from '../core/state/jobs.ts';
import { nextTask } from '../core/state/nextTask.ts';
import { DecodedPreview, NoPreview } from './ExportPreview.tsx';
import type { Chooser, Plan, Work } from './plan.ts';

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

function describeLength({ scenes }: Project): string {
  if (scenes.every(({ frameCount }) => frameCount === 1)) return 'for a still picture';
  const seconds = scenes.reduce((sum, { frameCount, frameRate }) => sum + frameCount / frameRate, 0);
  return `for ${trimNumber(seconds)} s`;
}

function streamInPage(bundle: Bundle, signal: AbortSignal): Promise<Encoded> {
  const target: ExportTarget =
    usualFormat(bundle.project) === 'meshpack' ? { format: 'meshpack', texture: 'mixed' } : { format: 'sts' };
  return runQuietJob(signal, (job) => backend.encode(job, bundle, target));
}

/** Encodes at once, to give the size and to play what a decoder makes of it. Without a format it does nothing. */
export function useStreamPlan(work: Work, format: ExportTarget['format'] | null, { choices, choose }: Chooser): Plan {
  const { bundle } = work;
  const { project } = bundle;
  const { texture, method, economize } = choices;
  const meshes = project.scenes
    .flatMap((scene) => scene.actors)
    .flatMap((actor) => actor.layers.filter((layer) => layer.mesh))
    .map((layer) => ({ value: layer.id, label: layer.name }));
  const [layer, setLayer] = useState((meshes.find(({ value }) => value === work.layer) ?? meshes.at(0))?.value);
  const [done, setDone] = useState<number>();

  const target = useMemo((): ExportTarget | null => {
    if (format === 'mesh2') return layer ? { format, layer, method, economize } : null;
    return format === 'meshpack' ? { format, texture } : format && { format };
  }, [format, layer, texture, method, economize]);
  const encoding = useAnswer(
    useCallback(
      async (signal: AbortSignal) => {
        if (!target) return null;
        const needed = target.format === 'mesh2' ? { ...bundle, pictures: {} } : bundle;
        setDone(undefined);
        return runQuietJob(signal, (job) => backend.encode(job, needed, target), setDone);
      },
      [bundle, target],
    ),
  );
  const encoded = encoding.value;
  const decoding = useAnswer(
    useCallback(
      async (signal: AbortSignal) => {
        if (!encoded) return null;
        const { bytes } = format === 'html' ? await streamInPage(bundle, signal) : encoded;
        signal.throwIfAborted();
        const packed = await runQuietJob(signal, (job) => backend.decode(job, `export.${format}`, bytes, method));
        const { bundle: decoded, filling } = beginBundle(packed);
        for (const _slice of filling) await nextTask();
        return decoded;
      },
      [bundle, encoded, format, method],
    ),
  );
  const error = target ? encoding.error : 'No layer has a mesh yet. Give one a mesh with the Mesh tool in Rig.';

  return {
    fields: (
      <>
        {format === 'meshpack' && (
          <ChoiceField label="Texture" value={texture} choices={TEXTURES} onChange={(texture) => choose({ texture })} />
        )}
        {format === 'mesh2' && layer && (
          <>
            <ChoiceField label="Layer" value={layer} choices={meshes} onChange={setLayer} />
            <MethodField value={method} onChange={(method) => choose({ method })} />
            <ChoiceField
              label="Rounding"
              value={economize}
              choices={ROUNDINGS}
              onChange={(economize) => choose({ economize })}
            />
          </>
        )}
      </>
    ),
    preview: decoding.value ? (
      <DecodedPreview decoded={decoding.value} />
    ) : error || decoding.error ? (
      <NoPreview text={decoding.error ?? 'Nothing to show'} />
    ) : (
      <NoPreview text={encoded ? 'Decoding…' : 'Encoding…'}>
        <progress aria-label="Encoding" value={encoded ? undefined : done} />
      </NoPreview>
    ),
    size: encoded ? count(encoded.bytes.length, 'byte') : '—',
    length: encoded ? describeLength(project) : '',
    losses: encoded?.warnings ?? [],
    error,
    order: encoded,
  };
}
