import { Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Bundle, Project, Scene } from '../../shared/document/document.ts';
import type { Shot } from '../../shared/runtime/drawList.ts';
import { sampleScene } from '../../shared/runtime/pose.ts';
import { ChoiceField } from '../core/controls/fields.tsx';
import { Clock } from '../core/state/playback.ts';
import { Picture } from '../viewport/picture/Picture.tsx';

/** In CSS pixels. */
const previewArea = { width: 420, height: 300 };

interface ExportPreviewProps extends Pick<Shot, 'pictures' | 'look'> {
  scene: Scene;
  label: string;
  first: number;
  last: number;
  /** As the player shows a stream. A file of frames has nothing between them. */
  isContinuous?: boolean;
}

export function sceneChoices({ scenes }: Project): { value: number; label: string }[] {
  return scenes.map(({ name }, value) => ({ value, label: name || `Scene ${value + 1}` }));
}

export function NoPreview({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="export-screen empty" style={previewArea}>
      <p>{text}</p>
      {children}
    </div>
  );
}

/** Plays what a decoder made of the exported bytes. */
export function DecodedPreview({ decoded: { project, pictures } }: { decoded: Bundle }): ReactNode {
  const [sceneIndex, setSceneIndex] = useState(0);
  const scene = project.scenes[sceneIndex];
  return (
    <>
      <ExportPreview
        label="Decoded preview"
        scene={scene}
        pictures={pictures}
        first={0}
        last={scene.frameCount - 1}
        isContinuous
      />
      {project.scenes.length > 1 && (
        <ChoiceField label="Scene" value={sceneIndex} choices={sceneChoices(project)} onChange={setSceneIndex} />
      )}
    </>
  );
}

export function ExportPreview({
  label,
  scene,
  pictures,
  look,
  first,
  last,
  isContinuous,
}: ExportPreviewProps): ReactNode {
  const { frameRate } = scene;
  const frameCount = last - first + 1;
  const clock = useMemo(() => new Clock(() => ({ frameRate, frameCount })), [frameRate, frameCount]);
  const { frame, playing } = clock.use();
  useEffect(() => {
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) clock.play();
    return () => clock.pause();
  }, [clock]);

  const { width, height } = previewArea;
  const zoom = Math.min(width / scene.width, height / scene.height);
  const view = { zoom, x: (width - scene.width * zoom) / 2, y: (height - scene.height * zoom) / 2 };
  return (
    <>
      <div className="export-screen" style={previewArea}>
        <Picture
          label={label}
          shot={{ scene, pose: sampleScene(scene, first + frame), pictures, look }}
          playing={isContinuous ? { clock, poseAt: (position) => sampleScene(scene, first + position) } : undefined}
          view={view}
          area={previewArea}
          moving={playing}
        />
      </div>
      {frameCount > 1 && (
        <div className="row">
          <button
            type="button"
            className="quiet-button"
            aria-label={playing ? 'Pause the preview' : 'Play the preview'}
            onClick={() => (playing ? clock.pause() : clock.play())}
          >
            {playing ? <Pause /> : <Play />}
          </button>
          <input
            type="range"
            aria-label="Frame of the preview"
            max={frameCount - 1}
            value={frame}
            onChange={(event) => clock.seek(event.target.valueAsNumber)}
          />
        </div>
      )}
    </>
  );
}
