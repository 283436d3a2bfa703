import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './app/connect.ts';
import { startSession } from './app/session.ts';
import { App } from './app/window/App.tsx';
import { Boundary, Failure, failedView } from './app/window/Failure.tsx';
import './styles/theme.css';
import './styles/controls.css';
import './styles/overlays.css';
import './styles/shell.css';
import './styles/panels.css';
import './styles/rig.css';
import './styles/timeline.css';
import './styles/animate.css';

const root = createRoot(document.getElementById('root') as HTMLElement);

connect().then(
  (bridge) => {
    startSession(bridge);
    root.render(
      <StrictMode>
        <Boundary fallback={failedView}>
          <App />
        </Boundary>
      </StrictMode>,
    );
  },
  (error: unknown) => root.render(<Failure title="The studio cannot reach its backend" error={error} />),
);
