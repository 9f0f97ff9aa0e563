import { lazy, type ReactElement, Suspense } from 'react';
import type { EditorProps } from './editor.js';

/** Browsers remember that an import has failed, so only a reload tries again. The draft outlasts it. */
function MissingEditor(_: EditorProps): ReactElement {
  return (
    <div className="placeholder">
      <p role="alert">
        The editor could not be loaded.{' '}
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      </p>
    </div>
  );
}

const Editor = lazy(() => import('./editor.js').catch(() => ({ default: MissingEditor })));

/** Monaco is most of the download, so the first PDF does not wait for it. */
export function LazyEditor(props: EditorProps): ReactElement {
  return (
    <Suspense fallback={<p className="placeholder">Loading the editor…</p>}>
      <Editor {...props} />
    </Suspense>
  );
}
