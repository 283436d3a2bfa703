import { Binary, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { Switch } from '../../core/controls/Switch.tsx';
import { useExported } from '../../core/state/exported.ts';
import { inspectedScene, inspectedSceneIndex, useInspector } from '../../core/state/inspector.ts';
import { FrameBars } from '../../inspect/bits/FrameBars.tsx';
import { PrimitiveTable } from '../../inspect/bits/PrimitiveTable.tsx';
import { Shares } from '../../inspect/bits/Shares.tsx';
import { StreamCanvas } from '../../inspect/canvas/StreamCanvas.tsx';
import { inspectCommands } from '../../inspect/commands.ts';
import { type Session, sessionOf } from '../../inspect/session.ts';
import { ComparePage } from '../../inspect/side/ComparePage.tsx';
import { DetailsPage } from '../../inspect/side/DetailsPage.tsx';
import { OverlaysPage } from '../../inspect/side/OverlaysPage.tsx';
import { HexView } from '../../inspect/syntax/HexView.tsx';
import { SyntaxTree } from '../../inspect/syntax/SyntaxTree.tsx';
import { sequenceCommands } from '../../sequences/commands.ts';
import { useSequences } from '../../sequences/state.ts';
import { ViewButtons } from '../../sequences/view/ViewButtons.tsx';
import { ZoomControls } from '../../viewport/ZoomControls.tsx';
import { fileCommands } from '../commands/fileCommands.ts';
import { Workspace } from './Workspace.tsx';
import '../../inspect/inspect.css';

/** It brings three.js. */
const SequencePicture = lazy(() => import('../../inspect/canvas/SequencePicture.tsx'));

const leftPages = { Syntax: SyntaxTree, Primitives: PrimitiveTable, Bits: Shares };
const rightPages = { Details: DetailsPage, Overlays: OverlaysPage, Compare: ComparePage };

interface PagesProps<Page extends string> {
  label: string;
  pages: Page[];
  page: Page;
  onChange(page: Page): void;
}

/** A 3D sequence has no primitives, and no picture of a fixed size to draw over or to compare. */
function pagesFor<Page extends string>(
  { inspection }: Session,
  pages: Record<Page, unknown>,
  chosen: Page,
): [Page[], Page] {
  const lacking = inspection.format === 'mesh3' ? ['Primitives', 'Overlays', 'Compare'] : [];
  const offered = (Object.keys(pages) as Page[]).filter((page) => !lacking.includes(page));
  return [offered, offered.includes(chosen) ? chosen : offered[0]];
}

/** The head of a panel that has several pages. */
function Pages<Page extends string>({ label, pages, page, onChange }: PagesProps<Page>): ReactNode {
  const choices = pages.map((value) => ({ value, label: value }));
  return (
    <header className="bar">
      <Switch label={label} className="pages" value={page} choices={choices} onChange={onChange} />
    </header>
  );
}

function LeftSide({ session }: { session: Session }): ReactNode {
  const [pages, page] = pagesFor(
    session,
    leftPages,
    useInspector((state) => state.leftPage),
  );
  const Page = leftPages[page];
  return (
    <Group orientation="vertical">
      <Panel minSize={160}>
        <section className="pane" aria-label={page}>
          <Pages
            label="Left panel"
            pages={pages}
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
  const [pages, page] = pagesFor(
    session,
    rightPages,
    useInspector((state) => state.rightPage),
  );
  const Page = rightPages[page];
  return (
    <section className="pane" aria-label={page}>
      <Pages
        label="Right panel"
        pages={pages}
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
  const hasEncoding = useSequences((state) => state.encoding !== null);
  if (!inspection) {
    return (
      <div className="empty">
        <Binary className="large" />
        <h2>{exported.stale ? 'Encoding the project…' : 'Nothing to inspect yet'}</h2>
        <p>
          {exported.error ??
            'Drop an .sts, .mesh2, .meshpack or .mesh3 stream here to play it and see what every bit means.'}
        </p>
        <CommandButton command={fileCommands.openStream} text="Open a stream…" className="button" />
        {hasEncoding && (
          <CommandButton command={sequenceCommands.inspect} text="Inspect the 3D sequence" className="button" />
        )}
      </div>
    );
  }
  const session = sessionOf(inspection);
  const { sequence } = inspection;
  return (
    <Workspace
      key={session.key}
      leftWidth={440}
      left={<LeftSide session={session} />}
      right={<RightSide session={session} />}
    >
      <div className="column">
        <div className="bar">
          <h2 className="truncate">{file?.name ?? 'The project, as it would be exported'}</h2>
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
          {file && inspection.format !== 'mesh3' && (
            <CommandButton command={fileCommands.openAsProject} text="Open as project" className="button" />
          )}
          {sequence && (
            <CommandButton command={sequenceCommands.openInspected} text="Open in Sequences" className="button" />
          )}
          <CommandButton command={fileCommands.openStream} />
          {scene && <CommandButton command={inspectCommands.overlays} />}
          {scene && <ZoomControls />}
          {sequence && <ViewButtons />}
        </div>
        {scene ? (
          <StreamCanvas
            session={session}
            scene={scene}
            sceneIndex={inspectedSceneIndex()}
            pending={!file && exported.stale}
          />
        ) : sequence ? (
          <>
            <Suspense fallback={<div className="grow" />}>
              <SequencePicture bytes={inspection.bytes} />
            </Suspense>
            <FrameBars
              session={session}
              bits={inspection.spending.byFrame[0]}
              frameCount={sequence.frameCount}
              frameRate={sequence.frameRate}
            />
          </>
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
