const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;

/** Resolves `url` against `base`, which may itself be relative or empty. Fragments stay with the document. */
export function joinUrl(base: string, url: string): string {
  if (!base || !url || url.startsWith('#') || ABSOLUTE.test(url) || /^data:/i.test(base)) return url;
  if (ABSOLUTE.test(base)) return URL.canParse(url, base) ? new URL(url, base).href : url;
  if (url.startsWith('/')) return url;
  const segments: string[] = [];
  for (const segment of [...base.split(/[?#]/)[0].split('/').slice(0, -1), ...url.split('/')]) {
    if (segment === '..' && segments.at(-1) && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}
