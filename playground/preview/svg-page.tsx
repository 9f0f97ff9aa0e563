import { type ReactElement, useEffect, useState } from 'react';
import { drawPage } from './render.js';
import { useObjectUrl } from './use-object-url.js';
import type { Sheet } from './use-sheets.js';

/** A page as a picture. The old picture stays until the new one is drawn. */
export function SvgPage({ pdf, index, sheet }: { pdf: Blob; index: number; sheet: Sheet }): ReactElement {
  const [{ picture, failure }, setDrawn] = useState<{ picture?: Blob; failure?: string }>({});
  const url = useObjectUrl(picture);

  useEffect(() => {
    const controller = new AbortController();
    drawPage(pdf, index, controller.signal).then(
      (drawn) => setDrawn({ picture: drawn }),
      ({ message }: Error) => controller.signal.aborted || setDrawn({ failure: message }),
    );
    return () => controller.abort();
  }, [pdf, index]);

  return (
    <div className="sheet" style={sheet}>
      {failure ? <p>This page cannot be shown: {failure}</p> : url && <img src={url} alt={`Page ${index + 1}`} />}
    </div>
  );
}
