import { CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../ui/units.js';

export interface Problem {
  message: string;
  isError: boolean;
  lineNumber: number;
  column: number;
}

const MAX_LISTED = 100;

interface ProblemsProps {
  problems: Problem[];
  onSelect(problem: Problem): void;
}

export function Problems({ problems, onSelect }: ProblemsProps): ReactElement {
  const errors = problems.filter(({ isError }) => isError).length;
  const warnings = problems.length - errors;
  const counts = [errors && formatCount(errors, 'error'), warnings && formatCount(warnings, 'warning')].filter(Boolean);
  const rows = new Map(
    problems.slice(0, MAX_LISTED).map((row) => [`${row.lineNumber}:${row.column} ${row.message}`, row]),
  );
  return (
    <section className="problems" aria-label="Problems">
      <p className="status" role="status">
        {problems.length === 0 && <CircleCheck className="good" />}
        {counts.join(', ') || 'No problems'}
      </p>
      <ul>
        {[...rows].map(([key, problem]) => (
          <li key={key}>
            <button type="button" onClick={() => onSelect(problem)}>
              {problem.isError ? (
                <CircleX className="bad" aria-label="Error" />
              ) : (
                <TriangleAlert className="doubtful" aria-label="Warning" />
              )}
              <span>{problem.message}</span>
              <small>
                {problem.lineNumber}:{problem.column}
              </small>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
