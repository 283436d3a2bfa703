import { Tabs, Tooltip } from 'radix-ui';
import { lazy, type ReactNode, Suspense } from 'react';
import { useDialogs } from '../../core/state/dialogs.ts';
import { type Tab, useEditor, useSubject } from '../../core/state/editor.ts';
import { useLayout } from '../../core/state/layout.ts';
import { describeError, tell } from '../../core/state/messages.ts';
import { StartScreen } from '../start/StartScreen.tsx';
import { AnimateWorkspace } from '../workspaces/AnimateWorkspace.tsx';
import { InspectWorkspace } from '../workspaces/InspectWorkspace.tsx';
import { RigWorkspace } from '../workspaces/RigWorkspace.tsx';
import { DropTarget } from './DropTarget.tsx';
import { Boundary, failedView } from './Failure.tsx';
import { LostConnection } from './LostConnection.tsx';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TitleBar } from './TitleBar.tsx';

/** It brings three.js and uPlot. */
const SequencesWorkspace = lazy(() => import('../workspaces/SequencesWorkspace.tsx'));

export function App(): ReactNode {
  const tab = useEditor((state) => state.tab);
  const movingFocus = useLayout((state) => state.movingFocus);
  const dialogs = useDialogs((state) => state.dialogs);
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <Tabs.Root
        className={movingFocus ? 'app moving-focus' : 'app'}
        value={tab}
        onValueChange={(value) => useEditor.setState({ tab: value as Tab })}
      >
        <TitleBar />
        <LostConnection />
        <main>
          <Tabs.Content value={tab} tabIndex={-1}>
            <Boundary key={tab} fallback={failedView}>
              <Suspense>
                <CurrentWorkspace tab={tab} />
              </Suspense>
            </Boundary>
          </Tabs.Content>
        </main>
        <StatusBar />
      </Tabs.Root>
      <Notices />
      <DropTarget />
      {dialogs.map(({ id, content, dismiss }) => (
        <Boundary
          key={id}
          fallback={() => null}
          onError={(error) => {
            dismiss();
            tell('error', `The dialog failed, but your project is intact. ${describeError(error)}`);
          }}
        >
          {content}
        </Boundary>
      ))}
    </Tooltip.Provider>
  );
}

function CurrentWorkspace({ tab }: { tab: Tab }): ReactNode {
  const subject = useSubject();
  if (tab === 'inspect') return <InspectWorkspace />;
  if (tab === 'sequences') return <SequencesWorkspace />;
  if (!subject) return <StartScreen />;
  return tab === 'rig' ? <RigWorkspace subject={subject} /> : <AnimateWorkspace subject={subject} />;
}
