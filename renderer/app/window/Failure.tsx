import { Component, type ReactNode } from 'react';
import { useDocument } from '../../core/state/document.ts';
import { describeError, tellError } from '../../core/state/messages.ts';
import { downloadProject } from '../../files/download.ts';

export function Failure({
  title,
  error,
  children,
}: {
  title: string;
  error: unknown;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty" role="alert">
      <h2>{title}</h2>
      <p>{describeError(error)}</p>
      {children}
    </div>
  );
}

export function DownloadButton(): ReactNode {
  if (!useDocument((state) => state.history !== null)) return null;
  return (
    <button type="button" className="button primary" onClick={() => downloadProject().catch(tellError)}>
      Download project
    </button>
  );
}

interface BoundaryProps {
  /** What stands in for the children once they have failed. */
  fallback(error: unknown, retry: () => void): ReactNode;
  onError?(error: unknown): void;
  children: ReactNode;
}

/** Keeps a fault in drawing to its children. The document and its autosave live outside React, and go on. */
export class Boundary extends Component<BoundaryProps, { failure: { error: unknown } | null }> {
  override state: { failure: { error: unknown } | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: { error: unknown } } {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    return failure ? this.props.fallback(failure.error, () => this.setState({ failure: null })) : this.props.children;
  }
}

export function failedView(error: unknown, retry: () => void): ReactNode {
  return (
    <Failure title="This view failed, but your project is intact" error={error}>
      <div className="row">
        <button type="button" className="button" onClick={retry}>
          Try again
        </button>
        <DownloadButton />
      </div>
    </Failure>
  );
}
