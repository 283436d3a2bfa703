import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './host/connect.ts';
import { App } from './shell/App.tsx';
import { Boundary, Failure, failedView } from './shell/Failure.tsx';
import { startSession } from './shell/session.ts';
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
