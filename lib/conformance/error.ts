import { PdfError } from '../base/error.js';
import type { Violation } from './inspection.js';
import type { Standard } from './standards.js';

const MAX_LINES = 100;

export function describeViolation({ standard, clause, page, path, message }: Violation): string {
  const place = [page && `page ${page}`, path].filter(Boolean).join(', ');
  return `${place && `${place}: `}${message} (${standard}${clause ? `, clause ${clause}` : ''})`;
}

/** A `PdfError` with the code `not-conforming`. Its message lists the first 100 violations. */
export class ConformanceError extends PdfError {
  readonly violations: readonly Violation[];

  /** @internal */
  constructor(standards: readonly Standard[], violations: readonly Violation[]) {
    const lines = violations.slice(0, MAX_LINES).map(describeViolation);
    if (violations.length > MAX_LINES)
      lines.push(`${violations.length - MAX_LINES} more are in the error's violations`);
    const labels = standards.map(({ label }) => label).join(' and ');
    super('not-conforming', [`the document does not meet ${labels}:`, ...lines].join('\n- '));
    this.violations = violations;
  }
}
