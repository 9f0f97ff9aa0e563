import { CircleX, ExternalLink } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Choice } from '../ui/choice.js';
import { formatBytes, formatCount, formatDuration } from '../ui/units.js';
import { Pager } from './pager.js';
import { PdfFrame } from './pdf-frame.js';
import { SvgPage } from './svg-page.js';
import { useObjectUrl } from './use-object-url.js';
import type { RenderState } from './use-render.js';
import { type Spacing, useSheets, widest } from './use-sheets.js';

type View = 'pdf' | 'svg';

/** The first is how Chromium's viewer spaces pages. */
const SPACING: Record<View, Spacing> = { pdf: { margin: 3.75, gap: 10.5 }, svg: { margin: 20, gap: 20 } };

/**
 * A page cannot ask the browser's viewer where it has scrolled to. So the frame is as tall as the document and scrolls
 * with its container. The viewer then paints all of it after each change, which limits it to this many page widths.
 */
const MAX_FRAME_WIDTHS = 12;

function Figures({ rendered, progress }: RenderState): ReactElement {
  return (
    <p className="status figures">
      {rendered && (
        <>
          <span>{formatCount(rendered.pages.length, 'page')}</span>
          <span>{formatBytes(rendered.pdf.size)}</span>
          <span>
            {formatDuration(rendered.milliseconds)}
            {rendered.isCold && ' with loading'}
          </span>
        </>
      )}
      {progress && (
        <span>Rendering{progress.total ? `: ${progress.stage} ${progress.done} of ${progress.total}` : '…'}</span>
      )}
    </p>
  );
}

export function Preview({ isForeign, render }: { isForeign: boolean; render: RenderState }): ReactElement {
  const { rendered, findings, progress } = render;
  const pages = rendered?.pages ?? [];
  const isLong = pages.reduce((sum, { height }) => sum + height, 0) > MAX_FRAME_WIDTHS * widest(pages);
  const hasViewer = navigator.pdfViewerEnabled;
  const [chosen, setChosen] = useState<View>();
  const view = chosen ?? (hasViewer && !isLong && !isForeign ? 'pdf' : 'svg');
  const { scroller, sheets, height, page, isNear, goTo } = useSheets(pages, SPACING[view]);
  const url = useObjectUrl(rendered?.pdf);
  const error = findings?.problems.find(({ isError }) => isError);

  return (
    <section className="pane preview" aria-label="Preview">
      <div className="pane-bar">
        <Pager page={page} count={pages.length} goTo={goTo} />
        {hasViewer && (
          <Choice<View> label="View" options={{ pdf: 'PDF', svg: 'SVG' }} value={view} onChange={setChosen} />
        )}
        {hasViewer && (
          <a
            className="button icon"
            href={url}
            target="_blank"
            rel="noreferrer"
            title="Open in a tab, with bookmarks, layers and printing"
          >
            <ExternalLink aria-label="Open the PDF in a tab" />
          </a>
        )}
      </div>
      <div className="stage">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <section ref={scroller} className="scroller" aria-label="Pages" tabIndex={0}>
          <div className="sheets" style={{ height }}>
            {rendered && view === 'pdf' && (
              <div className={isLong ? 'frames pinned' : 'frames'}>
                <PdfFrame
                  pdf={rendered.pdf}
                  fragment={`toolbar=0&navpanes=0&view=FitH&page=${isLong ? page + 1 : 1}`}
                />
              </div>
            )}
            {rendered &&
              view === 'svg' &&
              [...sheets.entries()]
                .filter(([, sheet]) => isNear(sheet))
                .map(([index, sheet]) => <SvgPage key={index} pdf={rendered.pdf} index={index} sheet={sheet} />)}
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
      <Figures {...render} />
    </section>
  );
}
