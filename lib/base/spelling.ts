function fold(word: string): string {
  return word.slice(0, 100).toLowerCase().replace(/[-_ ]/g, '');
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}

/** The candidates that `word` may be a misspelling of, best first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const folded = fold(word);
  return Array.from(candidates, (candidate) => ({ candidate, distance: editDistance(folded, fold(candidate)) }))
    .filter(({ distance }) => distance < folded.length && distance <= Math.max(2, folded.length / 3))
    .sort((a, b) => a.distance - b.distance)
    .map(({ candidate }) => candidate);
}

/** User text for a message: quoted, and cut when long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** What was given in place of something else, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value instanceof Promise) return 'a Promise (await it first)';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value ? 'an object' : String(value);
}

/** `unknown op "draw-txt"; did you mean "draw-text"?`, or the choices when nothing is near. */
export function unknownName(kind: string, word: string, candidates: Iterable<string>): string {
  const all = [...candidates];
  const [best] = nearest(word, all);
  const listed = all.slice(0, 16).map(quote).join(', ') + (all.length > 16 ? ', ...' : '');
  const cure =
    best !== undefined ? `did you mean ${quote(best)}?` : listed ? `use one of ${listed}` : 'none is defined';
  return `unknown ${kind} ${quote(word)}; ${cure}`;
}
