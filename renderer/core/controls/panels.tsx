import type { ReactNode } from 'react';

export function Pane({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="pane" aria-label={title}>
      <header className="bar">
        <h2 className="grow">{title}</h2>
        {actions}
      </header>
      <div className="pane-body">{children}</div>
    </section>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="section" aria-label={title}>
      <h3 className="truncate">{title}</h3>
      {children}
    </section>
  );
}

/** What to do next, where there is nothing to show yet. */
export function Hint({ children }: { children: ReactNode }): ReactNode {
  return <p className="hint">{children}</p>;
}
