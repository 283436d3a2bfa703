import { Box } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Sample } from '../../../shared/bridge/bridge.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { Pane } from '../../core/controls/panels.tsx';
import { Switch } from '../../core/controls/Switch.tsx';
import { useAnswer } from '../../core/controls/useAnswer.ts';
import { backend } from '../../core/state/bridge.ts';
import { Comparison } from '../../sequences/Comparison.tsx';
import { modeCommands, sequenceCommands } from '../../sequences/commands.ts';
import { CompressPanel } from '../../sequences/panels/CompressPanel.tsx';
import { SourcePanel } from '../../sequences/panels/SourcePanel.tsx';
import { StreamPanel } from '../../sequences/panels/StreamPanel.tsx';
import { UpconvertPanel } from '../../sequences/panels/UpconvertPanel.tsx';
import { compare } from '../../sequences/rigging.ts';
import { SequenceTimeline } from '../../sequences/SequenceTimeline.tsx';
import { useSequences } from '../../sequences/state.ts';
import { ViewButtons } from '../../sequences/view/ViewButtons.tsx';
import { SampleCard } from '../start/SampleCard.tsx';
import { Workspace } from './Workspace.tsx';
import '../../sequences/sequences.css';

const panels = { compress: CompressPanel, stream: StreamPanel, upconvert: UpconvertPanel };

const askSamples = async (): Promise<Sample[]> => (await backend.samples()).filter(({ isSequence }) => isSequence);

function NothingOpen(): ReactNode {
  const samples = useAnswer(askSamples).value;
  return (
    <div className="empty">
      <Box className="large" />
      <h2>Drop a 3D sequence here</h2>
      <p>
        A folder of OBJ or PLY frames, an animated glTF or GLB, or a .mesh3. Compress it, stream it through packet loss,
        or make a slow capture smooth.
      </p>
      <div className="row">
        <CommandButton command={sequenceCommands.openFolder} text="Folder of meshes…" className="button primary" />
        <CommandButton command={sequenceCommands.openFile} text="Open a file…" className="button" />
      </div>
      <section className="samples" aria-label="Samples">
        {samples?.map((sample) => (
          <SampleCard key={sample.path} {...sample} />
        ))}
      </section>
    </div>
  );
}

function ModeBar(): ReactNode {
  const { mode, upconversion, comparing } = useSequences();
  return (
    <div className="bar">
      <fieldset className="segments" aria-label="Mode">
        {modeCommands.map((command) => (
          <CommandButton key={command.id} command={command} text={command.label} />
        ))}
      </fieldset>
      <span className="grow" />
      {mode === 'upconvert' ? (
        <Switch
          label="Show"
          value={comparing ? 'result' : 'joints'}
          choices={[
            { value: 'joints', label: 'Joints' },
            { value: 'result', label: 'Before and after', disabled: !upconversion },
          ]}
          onChange={(shown) => compare(shown === 'result')}
        />
      ) : (
        <CommandButton command={sequenceCommands.heat} text="Heat map" />
      )}
      <ViewButtons />
    </div>
  );
}

export default function SequencesWorkspace(): ReactNode {
  const source = useSequences((state) => state.source);
  const Panel = panels[useSequences((state) => state.mode)];
  if (!source) return <NothingOpen />;
  return (
    <Workspace
      left={<SourcePanel source={source} />}
      right={
        <Pane title="Properties">
          <Panel source={source} />
        </Pane>
      }
    >
      <div className="column">
        <ModeBar />
        <Comparison key={source.take.id} source={source} />
        <SequenceTimeline />
      </div>
    </Workspace>
  );
}
