import { Pause, Play } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Bundle } from '../../shared/project/document.ts';
import { ChoiceField } from '../controls/fields.tsx';
import { Clock } from '../state/playback.ts';
import { Picture } from '../viewport/picture/Picture.tsx';

/** In CSS pixels. */
export const previewArea = { width: 420, height: 300 };

/** Plays what a decoder made of the exported bytes. */
export function ExportPreview({ decoded: { project, pictures } }: { decoded: Bundle }): ReactNode {
  const [sceneIndex, setSceneIndex] = useState(0);
  const scene = project.scenes[sceneIndex];
  const clock = useMemo(() => new Clock(() => scene), [scene]);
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
          label="Decoded preview"
          shot={{ scene, frame, pictures }}
          view={view}
          area={previewArea}
          moving={playing}
        />
      </div>
      {scene.frameCount > 1 && (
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
            max={scene.frameCount - 1}
            value={frame}
            onChange={(event) => clock.seek(event.target.valueAsNumber)}
          />
        </div>
      )}
      {project.scenes.length > 1 && (
        <ChoiceField
          label="Scene"
          value={sceneIndex}
          choices={project.scenes.map(({ name }, value) => ({ value, label: name || `Scene ${value + 1}` }))}
          onChange={setSceneIndex}
        />
      )}
    </>
  );
}
