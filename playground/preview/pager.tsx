import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactElement, useState } from 'react';

interface PagerProps {
  /** Counts from 0. */
  page: number;
  count: number;
  goTo(page: number): void;
}

export function Pager({ page, count, goTo }: PagerProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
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
        disabled={page >= count - 1}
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
      <span>of {count || 1}</span>
    </div>
  );
}
