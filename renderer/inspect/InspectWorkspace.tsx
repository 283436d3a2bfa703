import { Binary, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { fileCommands } from '../commands/fileCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Pane } from '../controls/panels.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { useExported } from '../state/exported.ts';
import { inspectedScene, useInspector } from '../state/inspector.ts';
import { ZoomControls } from '../viewport/ZoomControls.tsx';
import { StreamCanvas } from './StreamCanvas.tsx';
import { StreamDetails } from './StreamDetails.tsx';
import { SyntaxTree } from './SyntaxTree.tsx';

export function InspectWorkspace(): ReactNode {
  const { file } = useInspector();
  const exported = useExported();
  const inspection = file?.inspection ?? exported.inspection;
  const scene = inspectedScene();
  if (!inspection) {
    return (
      <div className="empty">
        <Binary className="large" />
        <h2>{exported.stale ? 'Encoding the project…' : 'Nothing to inspect yet'}</h2>
        <p>
          {exported.error ?? 'Drop an .sts, .mesh2 or .meshpack stream here to play it and see what every field means.'}
        </p>
        <CommandButton command={fileCommands.openStream} text="Open a stream…" className="button" />
      </div>
    );
  }
  return (
    <Workspace
      leftWidth={440}
      left={
        <Pane title="Syntax">
          <SyntaxTree fields={inspection.fields} />
        </Pane>
      }
      right={<StreamDetails inspection={inspection} scene={scene} />}
    >
      <div className="column">
        <div className="bar">
          <h2 className="clip">{file?.name ?? 'The project, as it would be exported'}</h2>
          {file && (
            <button
              type="button"
              className="quiet-button"
              aria-label="Close stream"
              title="Close stream"
              onClick={() => useInspector.setState({ file: null, sceneIndex: 0 })}
            >
              <X />
            </button>
          )}
          <span className="grow" />
          {file && <CommandButton command={fileCommands.openAsProject} text="Open as project" className="button" />}
          <CommandButton command={fileCommands.openStream} />
          {scene && <ZoomControls />}
        </div>
        {scene ? (
          <StreamCanvas scene={scene} pictures={inspection.decoded?.pictures ?? {}} pending={!file && exported.stale} />
        ) : (
          <div className="empty">
            <h2>Nothing to play</h2>
            <p>The stream broke before its first picture. All that was read is in the syntax tree.</p>
          </div>
        )}
      </div>
    </Workspace>
  );
}
