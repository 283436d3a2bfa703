import { useMemo, useState } from 'react';
import type { Pictures, Scene } from '../../shared/document/document.ts';
import {
  createRendering,
  type RenderFormat,
  type Rendering,
  type RenderSettings,
  writtenSize,
} from '../../shared/export/rendering.ts';
import { LEAST_DELAY } from '../../shared/export/schedule.ts';
import { ColorField } from '../core/controls/ColorField.tsx';
import { ChoiceField, NumberField } from '../core/controls/fields.tsx';
import { count, trimNumber } from '../core/controls/format.ts';
import { describeError } from '../core/state/messages.ts';
import type { Choices } from './choices.ts';
import { ExportPreview, NoPreview, sceneChoices } from './ExportPreview.tsx';
import type { Chooser, Plan, Work } from './plan.ts';

const LOOKS: { value: Choices['look']; label: string }[] = [
  { value: null, label: 'As each layer looks' },
  { value: 'picture', label: 'Pictures' },
  { value: 'synthesized', label: 'Synthesized' },
];

const BACKGROUNDS: { value: Choices['background']; label: string }[] = [
  { value: 'scene', label: 'The scene’s' },
  { value: 'none', label: 'Transparent' },
  { value: 'color', label: 'A colour' },
];

const EDGES = [
  { value: false, label: 'Hard, for any page' },
  { value: true, label: 'Smooth, on a matte colour' },
];

function tryRendering(scene: Scene, pictures: Pictures, settings: RenderSettings): Rendering | string {
  try {
    return createRendering(scene, pictures, settings);
  } catch (error) {
    return `At this scale, ${describeError(error)}.`;
  }
}

/** What these settings lose, beyond what the format always does. */
function lossesOf(rendering: Rendering, { background }: RenderSettings, sceneCount: number): string[] {
  const { format, scene, width, height } = rendering;
  const written = writtenSize(rendering);
  const fastest = 1000 / LEAST_DELAY;
  return [
    format === 'gif' && !background && 'Soft transparency: a pixel is opaque or clear.',
    format === 'mp4' && !background && 'Transparency: the background becomes white.',
    ['gif', 'webp', 'apng'].includes(format) &&
      scene.frameRate > fastest &&
      `More than ${fastest} frames a second: some are dropped, and the length is kept.`,
    (written.width > width || written.height > height) && 'An odd side: it grows by one pixel.',
    sceneCount > 1 && 'The other scenes are left out.',
  ].filter((loss) => loss !== false);
}

function describeLength({ frames, scene }: Rendering): string {
  if (frames.length === 1) return '1 frame';
  return `${count(frames.length, 'frame')}, ${trimNumber(frames.length / scene.frameRate)} s`;
}

/** Nothing is drawn for the file until it has a name. */
export function useRenderPlan(work: Work, format: RenderFormat, { choices, choose }: Chooser): Plan {
  const { project, pictures } = work.bundle;
  const [scene, setScene] = useState(work.scene);
  const [{ first, last }, setRange] = useState(work.range);
  const [frame, setFrame] = useState(work.frame);
  const { percent, look, color, matted, matte } = choices;
  const backdrop = format === 'mp4' && choices.background === 'none' ? 'scene' : choices.background;
  const background = { scene: scene.background, none: null, color }[backdrop];
  const settings = useMemo(
    (): RenderSettings => ({
      ...(format === 'png' ? { first: frame, last: frame } : { first, last }),
      format,
      scale: percent / 100,
      background,
      matte: matted ? matte : undefined,
      look: look ?? undefined,
    }),
    [format, frame, first, last, percent, background, matted, matte, look],
  );
  const rendering = useMemo(() => tryRendering(scene, pictures, settings), [scene, pictures, settings]);
  const inScene = { whole: true, min: 0, max: scene.frameCount - 1 };

  function changeScene(index: number): void {
    setScene(project.scenes[index]);
    setRange({ first: 0, last: project.scenes[index].frameCount - 1 });
    setFrame(0);
  }

  const fields = (
    <>
      {project.scenes.length > 1 && (
        <ChoiceField
          label="Scene"
          value={project.scenes.indexOf(scene)}
          choices={sceneChoices(project)}
          onChange={changeScene}
        />
      )}
      {format === 'png' ? (
        <NumberField label="Frame" {...inScene} value={frame} onChange={setFrame} />
      ) : (
        <div className="export-range">
          <NumberField
            label="From frame"
            {...inScene}
            value={first}
            onChange={(to) => setRange({ first: to, last: Math.max(to, last) })}
          />
          <NumberField
            label="to"
            {...inScene}
            value={last}
            onChange={(to) => setRange({ first: Math.min(first, to), last: to })}
          />
        </div>
      )}
      <NumberField
        label="Scale"
        unit="%"
        min={1}
        max={6400}
        step={5}
        value={percent}
        onChange={(percent) => choose({ percent })}
      />
      <ChoiceField label="Look" value={look} choices={LOOKS} onChange={(look) => choose({ look })} />
      <ChoiceField
        label="Background"
        value={backdrop}
        choices={BACKGROUNDS.filter(({ value }) => value !== 'none' || format !== 'mp4')}
        onChange={(background) => choose({ background })}
      />
      {backdrop === 'color' && <ColorField label="Colour" value={color} onChange={(color) => choose({ color })} />}
      {format === 'gif' && !background && (
        <>
          <ChoiceField label="Edges" value={matted} choices={EDGES} onChange={(matted) => choose({ matted })} />
          {matted && <ColorField label="Matte" value={matte} onChange={(matte) => choose({ matte })} />}
        </>
      )}
    </>
  );
  if (typeof rendering === 'string') {
    const preview = <NoPreview text="Nothing to show" />;
    return { fields, preview, size: '—', length: '', losses: [], error: rendering, order: null };
  }
  const { width, height } = writtenSize(rendering);
  return {
    fields,
    preview: (
      <ExportPreview
        label="Preview"
        scene={rendering.scene}
        pictures={pictures}
        look={rendering.look}
        first={settings.first}
        last={settings.last}
      />
    ),
    size: `${width} × ${height}`,
    length: `pixels, ${describeLength(rendering)}`,
    losses: lossesOf(rendering, settings, project.scenes.length),
    error: null,
    order: { bundle: { project: { ...project, scenes: [scene] }, pictures: rendering.pictures }, settings, rendering },
  };
}
