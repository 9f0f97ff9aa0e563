import { X } from 'lucide-react';
import { type ReactElement, useSyncExternalStore } from 'react';

export interface Notice {
  text: string;
  isError?: boolean;
  /** It stays until the code that showed it dismisses it. */
  isBusy?: boolean;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 5000;

let notices: readonly Notice[] = [];
const listeners: Set<() => void> = new Set();

function set(next: readonly Notice[]): void {
  notices = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function dismiss(notice: Notice): void {
  set(notices.filter((other) => other !== notice));
}

/** Errors and offers stay until they are dismissed. */
export function notify(notice: Notice): void {
  set([...notices.filter(({ text }) => text !== notice.text), notice]);
  if (!notice.isError && !notice.action && !notice.isBusy) setTimeout(() => dismiss(notice), SHOWN_MS);
}

export function report(error: unknown): undefined {
  notify({ text: error instanceof Error ? error.message : String(error), isError: true });
}

export function Notices(): ReactElement {
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {useSyncExternalStore(subscribe, () => notices).map((notice) => (
        <div key={notice.text} className={notice.isError ? 'notice failure' : 'notice'}>
          <span role={notice.isError ? 'alert' : undefined}>{notice.text}</span>
          {notice.isBusy && <progress aria-label="Working" />}
          {notice.action && (
            <button
              type="button"
              className="primary"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button type="button" className="icon" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <X />
          </button>
        </div>
      ))}
    </section>
  );
}
