import { type ComponentProps, type ReactNode, useId } from 'react';

export function Screen({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="screen">
      <div className="screen-body">
        <h1>{title}</h1>
        {children}
      </div>
    </div>
  );
}

export function Card({ title, children }: { title: string; children: ReactNode }) {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

/** A scrollable region, focusable so that the keyboard can scroll it. */
export function Scroller(props: ComponentProps<'div'>) {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: see above
  return <div {...props} tabIndex={0} />;
}
