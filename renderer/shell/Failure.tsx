import { Component, type ReactNode } from 'react';
import { describeError } from '../state/messages.ts';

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

/** A fault in drawing a workspace leaves the menus standing, so that the work can still be undone and saved. */
export class Boundary extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === null) return this.props.children;
    return (
      <Failure title="This view failed, but your project is intact" error={this.state.error}>
        <button type="button" className="button" onClick={() => this.setState({ error: null })}>
          Try again
        </button>
      </Failure>
    );
  }
}
