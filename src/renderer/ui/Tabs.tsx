import { type KeyboardEvent, type ReactNode, useId } from 'react';

interface TabsProps<Name extends string> {
  label: string;
  /** The title of each tab, in order. */
  tabs: Record<Name, string>;
  value: Name;
  onChange(name: Name): void;
  /** Shown at the end of the row of tabs. */
  actions?: ReactNode;
  /** The content of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Name extends string>({ label, tabs, value, onChange, actions, children }: TabsProps<Name>) {
  const id = useId();
  const names = Object.keys(tabs) as Name[];
  const choose = (name: Name): void => {
    onChange(name);
    // The tabs stay visible while the screen scrolls, so scroll to the top for the new tab.
    document.getElementById(id)?.closest('.screen')?.scrollTo(0, 0);
  };
  const move = (event: KeyboardEvent): void => {
    const index = names.indexOf(value);
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % names.length, Home: 0, End: -1 }[event.key];
    const name = target === undefined ? undefined : names.at(target);
    if (name === undefined) return;
    event.preventDefault();
    choose(name);
    document.getElementById(`${id}-${name}`)?.focus();
  };
  return (
    <div className="tabs">
      <div className="tabs-head">
        <div role="tablist" aria-label={label} onKeyDown={move}>
          {names.map((name) => (
            <button
              key={name}
              id={`${id}-${name}`}
              type="button"
              role="tab"
              aria-selected={name === value}
              aria-controls={id}
              tabIndex={name === value ? 0 : -1}
              onClick={() => choose(name)}
            >
              {tabs[name]}
            </button>
          ))}
        </div>
        {actions}
      </div>
      <div key={value} id={id} role="tabpanel" aria-labelledby={`${id}-${value}`}>
        {children}
      </div>
    </div>
  );
}
