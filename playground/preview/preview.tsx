import { ChevronDown, ChevronUp, CircleX, ExternalLink } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Project } from '../project/project.js';
import { formatBytes, formatCount, formatDuration } from '../ui/units.js';
import { PdfFrame } from './pdf-frame.js';
import { useObjectUrl } from './use-object-url.js';
import type { RenderState } from './use-render.js';
import { useSheets } from './use-sheets.js';

/**
 * A page cannot ask the browser's viewer where it has scrolled to. So the frame is as tall as the document and scrolls
 * with its container, up to this many pixels; the viewer paints all of it after each change.
 */
const MAX_FRAME_HEIGHT = 9000;

const SPACING = { margin: 3.75, gap: 10.5 };

export function Preview({ render }: { project: Project; render: RenderState }): ReactElement {
  const { rendered, findings, progress } = render;
  const pages = rendered?.pages ?? [];
  const { scroller, height, page, goTo } = useSheets(pages, SPACING);
  const url = useObjectUrl(rendered?.pdf);
  const error = findings?.problems.find(({ isError }) => isError);
  const isTall = height > MAX_FRAME_HEIGHT;
  const [typed, setTyped] = useState<string>();

  return (
    <section className="pane preview" aria-label="Preview">
      <div className="pane-bar">
        <div className="pager">
          <button
            type="button"
            className="icon"
            aria-label="Previous page"
            disabled={page === 0}
            onClick={() => goTo(page - 1)}
          >
            <ChevronUp />
          </button>
          <button
            type="button"
            className="icon"
            aria-label="Next page"
            disabled={page >= pages.length - 1}
            onClick={() => goTo(page + 1)}
          >
            <ChevronDown />
          </button>
          <input
            aria-label="Page"
            inputMode="numeric"
            value={typed ?? page + 1}
            onBlur={() => setTyped(undefined)}
            onChange={({ target: { value } }) => {
              setTyped(value);
              if (Number(value) >= 1) goTo(Math.floor(Number(value)) - 1);
            }}
          />
          <span>of {pages.length || 1}</span>
        </div>
        {navigator.pdfViewerEnabled && url && (
          <a
            className="button icon"
            href={url}
            target="_blank"
            rel="noreferrer"
            aria-label="Open the PDF in a tab"
            title="Open in a tab, with bookmarks, layers and printing"
          >
            <ExternalLink />
          </a>
        )}
      </div>
      <div className="stage">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <section ref={scroller} className="scroller" aria-label="Pages" tabIndex={0}>
          <div className="sheets" style={{ height }}>
            {rendered && (
              <div className={isTall ? 'frames pinned' : 'frames'}>
                <PdfFrame
                  pdf={rendered.pdf}
                  fragment={`toolbar=0&navpanes=0&view=FitH&page=${isTall ? page + 1 : 1}`}
                />
              </div>
            )}
          </div>
        </section>
        {progress && <progress aria-label="Rendering" max={progress.total} value={progress.total && progress.done} />}
        {error && (
          <p className="stale">
            <CircleX className="bad" />
            <span>{rendered ? 'The source has an error. This is the last good PDF.' : error.message}</span>
          </p>
        )}
      </div>
      <p className="status figures">
        {rendered && (
          <>
            <span>{formatCount(pages.length, 'page')}</span>
            <span>{formatBytes(rendered.pdf.size)}</span>
            <span>{formatDuration(rendered.milliseconds)}</span>
          </>
        )}
        {progress && (
          <span>{`${progress.stage} ${progress.done}${progress.total ? ` of ${progress.total}` : ''}`}</span>
        )}
        {!rendered && !progress && !error && 'Rendering…'}
      </p>
    </section>
  );
}
