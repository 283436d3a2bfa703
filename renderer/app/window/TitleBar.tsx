import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import logo from '../../../resources/icons/icon.svg';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { shell } from '../../core/state/bridge.ts';
import { isUnsaved, useDocument } from '../../core/state/document.ts';
import { editCommands } from '../commands/editCommands.ts';
import { fileCommands } from '../commands/fileCommands.ts';
import { helpCommands } from '../commands/registry.ts';
import { tabNames } from '../commands/viewCommands.ts';
import { windowCommands } from '../commands/windowCommands.ts';
import { MenuBar } from './MenuBar.tsx';

export function TitleBar(): ReactNode {
  const name = useDocument((state) => state.name);
  const unsaved = useDocument(isUnsaved);
  return (
    <header className="title-bar">
      <div className="row">
        <img src={logo} alt="" width={22} height={22} />
        {shell === null && <MenuBar />}
      </div>
      <Tabs.List className="tabs" aria-label="Workspaces">
        {Object.entries(tabNames).map(([tab, label]) => (
          <Tabs.Trigger key={tab} value={tab}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <div className="row tight end">
        <span className="document-name truncate">{name}</span>
        {unsaved && <span className="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes" />}
        <CommandButton command={editCommands.undo} />
        <CommandButton command={editCommands.redo} />
        <CommandButton command={windowCommands.history} />
        <CommandButton command={helpCommands.palette} />
        <CommandButton command={fileCommands.save} />
        <CommandButton command={fileCommands.export} text="Export" className="button primary" />
      </div>
    </header>
  );
}
