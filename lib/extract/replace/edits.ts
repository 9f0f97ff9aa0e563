import type { Cluster, TracedText } from '../text/piece.js';

/** Clusters, in reading order, and the text that takes their place. */
export interface Edit {
  clusters: Cluster[];
  text: string;
}

/** A range of the page's text and what it becomes. */
export interface Change {
  from: number;
  to: number;
  text: string;
}

/** Expands `$&`, `$1`, `$<name>` and `$$`, as `String.prototype.replace` does. */
export function substitute(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(?:([$&])|(\d)(\d?)|<([^>]*)>)/g, (whole, sign, first, second, name) => {
    if (sign) return sign === '$' ? '$' : match[0];
    if (name !== undefined) return match.groups ? (match.groups[name] ?? '') : whole;
    const isGroup = (digits: string): boolean => Number(digits) > 0 && Number(digits) < match.length;
    if (isGroup(first + second)) return match[Number(first + second)] ?? '';
    return isGroup(first) ? (match[Number(first)] ?? '') + second : whole;
  });
}

/** Leaves out the whole words at both ends that stay the same, so that they keep their fonts and their lines. */
function narrowed({ from, to, text }: Change, page: string): Change {
  const before = page.slice(from, to).split(/(\s)/);
  const after = text.split(/(\s)/);
  const same = (a: string | undefined, b: string | undefined): boolean =>
    a?.trim() === b?.trim() && a?.length === b?.length;
  let [head, tail] = [0, 0];
  // One old word stays in the change, to give the new text its place.
  while (head < before.length - 1 && head < after.length && same(before[head], after[head])) head++;
  while (head + tail < Math.min(before.length - 1, after.length) && same(before.at(-1 - tail), after.at(-1 - tail)))
    tail++;
  const start = from + before.slice(0, head).join('').length;
  const end = to - before.slice(before.length - tail).join('').length;
  if (!page.slice(start, end).trim()) return { from, to, text };
  return { from: start, to: end, text: after.slice(head, after.length - tail).join('') };
}

/** Turns changes, which are in order, into edits of whole clusters. The rest of a ligature is written again. */
export function editsOf({ text: page, clusters }: TracedText, changes: readonly Change[]): Edit[] {
  const isInside = (at: number): boolean => clusters[at] !== undefined && clusters[at] === clusters[at - 1];
  const merged: Change[] = [];
  for (const change of changes) {
    if (page.slice(change.from, change.to) === change.text) continue;
    const { from, to, text } = narrowed(change, page);
    let start = from;
    while (isInside(start)) start--;
    const last = merged.at(-1);
    if (last && last.to > start) Object.assign(last, { to, text: last.text + page.slice(last.to, from) + text });
    else merged.push({ from: start, to, text: page.slice(start, from) + text });
  }
  return merged.map(({ from, to, text }) => {
    let end = to;
    while (isInside(end)) end++;
    const covered = new Set(clusters.slice(from, end));
    return {
      clusters: [...covered].filter((cluster) => cluster !== undefined),
      text: (text + page.slice(to, end)).replace(/\r\n|[\t-\r]/g, ' '),
    };
  });
}
