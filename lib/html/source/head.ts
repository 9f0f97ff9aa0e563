// What the head of a document gives: style sheets and metadata.
import type { Warn } from '../../base/error.js';
import { Cascade } from '../../css/cascade.js';
import { type Media, matchesMedia } from '../../css/condition.js';
import { joinUrl } from '../../css/url.js';
import { parseValues } from '../../css/value.js';
import type { MetadataInit } from '../../document/schema/metadata.js';
import type { Resources } from '../../svg/resources.js';
import { textContent } from '../../svg/xml.js';
import { expand, neutralContext } from '../style/compute.js';
import { QUIRKS_CSS, USER_AGENT_CSS } from '../style/user-agent.js';
import { decodeText } from './decode.js';
import { HTML_NAMESPACE, type Source } from './parse.js';

export function baseUrlOf({ metadata }: Source): string {
  return metadata.find(({ name, attribs }) => name === 'base' && attribs.href)?.attribs.href ?? '';
}

export async function loadCascade(source: Source, media: Media, resources: Resources, warn: Warn): Promise<Cascade> {
  const base = baseUrlOf(source);
  const load = (url: string): Promise<string | undefined> => resources.open(url, (bytes) => decodeText(bytes, warn));
  const cascade = new Cascade({
    media,
    warn,
    load,
    baseUrl: base,
    supports: ({ name, values }) => name.startsWith('--') || expand(name, values, neutralContext()) !== undefined,
  });
  await cascade.add(USER_AGENT_CSS + (source.mode === 'quirks' ? QUIRKS_CSS : ''), { origin: 'user-agent' });
  for (const element of source.metadata) {
    const { rel = '', href, type, media: queries, disabled } = element.attribs;
    if ((type && !/^text\/css/i.test(type)) || !matchesMedia(parseValues(queries ?? ''), media)) continue;
    if (element.name === 'style')
      await cascade.add(textContent(element).replace(/<!\[CDATA\[|]]>/g, ''), { url: base });
    else if (
      element.name === 'link' &&
      href &&
      disabled === undefined &&
      /stylesheet/i.test(rel) &&
      !/alternate/i.test(rel)
    ) {
      const url = joinUrl(base, href.trim());
      await cascade.add((await load(url)) ?? '', { url });
    }
  }
  for (const { name } of cascade.atRules) {
    if (/^(page|font-face|counter-style|viewport|view-transition|starting-style|-.*)$/.test(name)) continue;
    warn({ code: 'unsupported-css', message: `@${name} is not supported, and is ignored` });
  }
  if (cascade.hasRulesFor('first-line'))
    warn({ code: 'unsupported-css', message: '::first-line is not supported, and is ignored' });
  return cascade;
}

export function metadataOf({ root, metadata }: Source): MetadataInit {
  const meta = (key: string): string | undefined =>
    metadata.find(({ name, attribs }) => name === 'meta' && attribs.name?.toLowerCase() === key)?.attribs.content;
  const title = metadata.find(({ name, namespace }) => name === 'title' && namespace === HTML_NAMESPACE);
  const entries = {
    title: title ? textContent(title).replace(/\s+/g, ' ').trim() : root.attribs.title,
    language: root.attribs.lang ?? root.attribs['xml:lang'],
    author: meta('author'),
    subject: meta('description'),
    keywords: meta('keywords'),
    creator: meta('generator'),
  };
  return Object.fromEntries(Object.entries(entries).filter(([, value]) => value));
}
