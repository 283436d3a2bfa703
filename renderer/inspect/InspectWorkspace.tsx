import { Binary, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { fileCommands } from '../commands/fileCommands.ts';
import { inspectCommands } from '../commands/inspectCommands.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Workspace } from '../shell/Workspace.tsx';
import { useExported } from '../state/exported.ts';
import { inspectedScene, inspectedSceneIndex, useInspector } from '../state/inspector.ts';
import { ZoomControls } from '../viewport/ZoomControls.tsx';
import { PrimitiveTable } from './bits/PrimitiveTable.tsx';
import { Shares } from './bits/Shares.tsx';
import { StreamCanvas } from './canvas/StreamCanvas.tsx';
import { Switch } from './Switch.tsx';
import { type Session, sessionOf } from './session.ts';
import { ComparePage } from './side/ComparePage.tsx';
import { DetailsPage } from './side/DetailsPage.tsx';
import { OverlaysPage } from './side/OverlaysPage.tsx';
import { HexView } from './syntax/HexView.tsx';
import { SyntaxTree } from './syntax/SyntaxTree.tsx';
import './inspect.css';

const leftPages = { Syntax: SyntaxTree, Primitives: PrimitiveTable, Bits: Shares };
const rightPages = { Details: DetailsPage, Overlays: OverlaysPage, Compare: ComparePage };

interface PagesProps<Page extends string> {
  label: string;
  pages: Record<Page, unknown>;
  page: Page;
  onChange(page: Page): void;
}

/** The head of a panel that has several pages. */
function Pages<Page extends string>({ label, pages, page, onChange }: PagesProps<Page>): ReactNode {
  const choices = (Object.keys(pages) as Page[]).map((value) => ({ value, label: value }));
  return (
    <header className="bar">
      <Switch label={label} className="pages" value={page} choices={choices} onChange={onChange} />
    </header>
  );
}

function LeftSide({ session }: { session: Session }): ReactNode {
  const page = useInspector((state) => state.leftPage);
  const Page = leftPages[page];
  return (
    <Group orientation="vertical">
      <Panel minSize={160}>
        <section className="pane" aria-label={page}>
          <Pages
            label="Left panel"
            pages={leftPages}
            page={page}
            onChange={(leftPage) => useInspector.setState({ leftPage })}
          />
          <Page session={session} />
        </section>
      </Panel>
      <Separator className="divider" aria-label="Resize the bytes" />
      <Panel defaultSize="36%" minSize={90}>
        <HexView session={session} />
      </Panel>
    </Group>
  );
}

function RightSide({ session }: { session: Session }): ReactNode {
  const page = useInspector((state) => state.rightPage);
  const Page = rightPages[page];
  return (
    <section className="pane" aria-label={page}>
      <Pages
        label="Right panel"
        pages={rightPages}
        page={page}
        onChange={(rightPage) => useInspector.setState({ rightPage })}
      />
      <div className="pane-body" key={page}>
        <Page session={session} />
      </div>
    </section>
  );
}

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
          {exported.error ?? 'Drop an .sts, .mesh2 or .meshpack stream here to play it and see what every bit means.'}
        </p>
        <CommandButton command={fileCommands.openStream} text="Open a stream…" className="button" />
      </div>
    );
  }
  const session = sessionOf(inspection);
  return (
    <Workspace
      key={session.key}
      leftWidth={440}
      left={<LeftSide session={session} />}
      right={<RightSide session={session} />}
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
          {scene && <CommandButton command={inspectCommands.overlays} />}
          {scene && <ZoomControls />}
        </div>
        {scene ? (
          <StreamCanvas
            session={session}
            scene={scene}
            sceneIndex={inspectedSceneIndex()}
            pending={!file && exported.stale}
          />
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
