import { type CSSProperties, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { recall, remember } from './settings.js';

const [MIN, MAX, STEP] = [20, 80, 2];

export type Pane = 'source' | 'preview';

/** Two panes side by side. A narrow screen shows only `shown`. */
export function Split({ children, shown }: { children: [ReactNode, ReactNode]; shown: Pane }): ReactElement {
  const [share, setShare] = useState(() => Number(recall('split')) || 50);
  const main = useRef<HTMLElement>(null);
  const resize = (wanted: number): void => {
    const next = Math.round(Math.min(MAX, Math.max(MIN, wanted)) * 10) / 10;
    remember('split', String(next));
    setShare(next);
  };
  const keys: Record<string, number> = { ArrowLeft: share - STEP, ArrowRight: share + STEP, Home: MIN, End: MAX };
  return (
    <main ref={main} className="split" data-shown={shown} style={{ '--share': `${share}%` } as CSSProperties}>
      {children[0]}
      <hr
        tabIndex={0}
        aria-label="Width of the editor"
        aria-orientation="vertical"
        aria-valuemin={MIN}
        aria-valuemax={MAX}
        aria-valuenow={share}
        onKeyDown={({ key }) => key in keys && resize(keys[key])}
        onDoubleClick={() => resize(50)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={({ currentTarget, pointerId, clientX }) => {
          if (main.current && currentTarget.hasPointerCapture(pointerId))
            resize((100 * clientX) / main.current.clientWidth);
        }}
      />
      {children[1]}
    </main>
  );
}
