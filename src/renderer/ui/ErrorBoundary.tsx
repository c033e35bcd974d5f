import { Component, type ReactNode } from 'react';
import { useText } from './appearance.ts';

function Broken() {
  const t = useText();
  return (
    <p className="banner">
      {t('この部分を表示できません。通知は続きます。', 'This part cannot be shown. Alerts go on.')}
    </p>
  );
}

/** Keeps a fault in one part of the page from taking the popups down with it. */
export class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    return this.state.failed ? <Broken /> : this.props.children;
  }
}
