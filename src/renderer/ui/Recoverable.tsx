import { type ReactNode, useEffect } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { logPageError } from '../error-log.ts';
import { useText } from './appearance.ts';

/** A wall display has nobody to press the button. */
const RETRY_MS = 5000;

function Failed({ resetErrorBoundary, instead }: FallbackProps & { instead: ReactNode }) {
  const t = useText();
  useEffect(() => {
    const timer = setTimeout(resetErrorBoundary, RETRY_MS);
    return () => clearTimeout(timer);
  }, [resetErrorBoundary]);
  return (
    instead ?? (
      <div className="banner" data-testid="failed-part">
        <p>{t('この部分を表示できません。通知は続きます。', 'This part cannot be shown. Alerts go on.')}</p>
        <button type="button" className="button" onClick={() => resetErrorBoundary()}>
          {t('再表示', 'Try again')}
        </button>
      </div>
    )
  );
}

/** Keeps an error in one part of the page from the rest, logs it, and draws the part again after a few seconds. */
export function Recoverable({ children, fallback }: { children: ReactNode; fallback?: ReactNode }) {
  return (
    <ErrorBoundary onError={logPageError} fallbackRender={(props) => <Failed {...props} instead={fallback} />}>
      {children}
    </ErrorBoundary>
  );
}
