import { type ReactElement, useEffect, useRef, useState } from 'react';

interface Frame {
  pdf: Blob;
  url: string;
  fragment: string;
  created: number;
}

/** A viewer paints some time after its frame's load event and does not say when. The slower the load, the later. */
function paintDelay({ created }: Frame): number {
  return Math.min(250 + 3 * (performance.now() - created), 3000);
}

/**
 * The browser's own viewer. A new PDF loads behind the one that shows and takes its place once painted, so nothing
 * flashes. While one loads, later ones wait, and only the last of them is shown.
 */
export function PdfFrame({ pdf, fragment }: { pdf: Blob; fragment: string }): ReactElement {
  const [{ front, back }, setFrames] = useState<{ front?: Frame; back?: Frame }>({});
  const urls = useRef(new Set<string>());

  useEffect(() => {
    // With nothing to show meanwhile, a frame that loads the wrong page is not worth waiting for.
    const isWaiting = back && (front || back.fragment === fragment);
    if (isWaiting || (front?.pdf === pdf && front.fragment === fragment)) return;
    const url = URL.createObjectURL(pdf);
    urls.current.add(url);
    setFrames({ front, back: { pdf, url, fragment, created: performance.now() } });
  }, [pdf, fragment, front, back]);

  useEffect(() => {
    const url = front?.url ?? '';
    return () => {
      URL.revokeObjectURL(url);
      urls.current.delete(url);
    };
  }, [front]);

  useEffect(() => () => urls.current.forEach((url) => void URL.revokeObjectURL(url)), []);

  const promote = (frame: Frame): void => {
    setTimeout(
      () => setFrames((frames) => (frames.back === frame ? { front: frame } : frames)),
      front ? paintDelay(frame) : 0,
    );
  };

  return (
    <>
      {[front, back].map(
        (frame) =>
          frame && (
            <iframe
              key={frame.url}
              className={frame === front ? 'front' : 'back'}
              title={frame === front ? 'The PDF' : 'The next PDF'}
              inert={frame !== front}
              src={`${frame.url}#${frame.fragment}`}
              onLoad={() => promote(frame)}
            />
          ),
      )}
    </>
  );
}
