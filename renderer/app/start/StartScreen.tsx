import { File, ImagePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import logo from '../../../resources/icons/icon.svg';
import type { Sample } from '../../../shared/bridge/bridge.ts';
import { CommandButton } from '../../core/controls/CommandButton.tsx';
import { fileName } from '../../core/controls/format.ts';
import { Hint } from '../../core/controls/panels.tsx';
import { useAnswer } from '../../core/controls/useAnswer.ts';
import { backend } from '../../core/state/bridge.ts';
import { fileCommands } from '../commands/fileCommands.ts';
import { helpCommands } from '../commands/registry.ts';
import { openFile } from '../open.ts';
import { Recovery } from './Recovery.tsx';
import { SampleCard } from './SampleCard.tsx';

const askSamples = (): Promise<Sample[]> => backend.samples();
const askRecentFiles = (): Promise<string[]> => backend.recentFiles();

export function StartScreen(): ReactNode {
  const samples = useAnswer(askSamples).value;
  const recent = useAnswer(askRecentFiles).value;
  return (
    <div className="start">
      <header>
        <img src={logo} alt="" width={56} height={56} />
        <div className="grow">
          <h1>Sinew</h1>
          <p className="muted">Turn a picture into an animation of a few kilobytes.</p>
        </div>
        <CommandButton command={helpCommands.shortcuts} text="Shortcuts" />
      </header>
      <Recovery />
      <section className="drop-zone empty" aria-label="Open a file">
        <ImagePlus className="large" />
        <h2>Drop a picture here</h2>
        <p>
          PNG, JPEG, WebP, AVIF, GIF, TIFF, SVG, or layered PSD and OpenRaster. A video to track, a .sinew project, a
          stream or a 3D sequence opens too.
        </p>
        <div className="row">
          <CommandButton command={fileCommands.open} text="Open a file…" className="button primary" />
          <CommandButton command={fileCommands.openWithMask} text="Picture with mask…" className="button" />
          <CommandButton command={fileCommands.openFrames} text="Folder of frames…" className="button" />
        </div>
      </section>
      <section aria-label="Samples">
        <h3>Samples</h3>
        <div className="samples">
          {samples?.map((sample) => (
            <SampleCard key={sample.path} {...sample} />
          ))}
        </div>
      </section>
      <section aria-label="Recent files">
        <h3>Recent files</h3>
        {recent?.length === 0 && <Hint>What you open and save will be listed here.</Hint>}
        {recent?.slice(0, 7).map((path) => (
          <button key={path} type="button" className="list-row" title={path} onClick={() => openFile({ path })}>
            <File />
            <span>{fileName(path)}</span>
            <span className="muted truncate">{path.slice(0, -fileName(path).length - 1)}</span>
          </button>
        ))}
      </section>
    </div>
  );
}
