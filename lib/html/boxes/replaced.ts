// Elements whose content comes from outside CSS.
import { type Element, isTag } from 'domhandler';
import { joinUrl } from '../../css/url.js';
import type { Picture } from '../resources/pictures.js';
import type { Style } from '../style/style.js';
import type { BuildContext } from './build.js';
import { controlPicture } from './controls.js';

export const REPLACED: ReadonlySet<string> = new Set(
  'img svg input progress meter video canvas iframe object embed'.split(' '),
);

const BLANK: Picture = { draw: () => [] };

/** The picture that an element shows. Without one, it shows its text or its children. */
export function pictureOf(element: Element, style: Style, context: BuildContext): Picture | undefined {
  const { name, attribs } = element;
  const { pictures, styler, baseUrl } = context;
  const at = (url: string | undefined): Picture | undefined =>
    url?.trim() ? pictures.at(joinUrl(baseUrl, url.trim())) : undefined;
  if (name === 'svg') {
    const { color, fontSize, variables, fontFamily: families, fontWeight: weight } = style;
    const { fonts } = styler.environment;
    return pictures.inline(element, {
      cascade: styler.cascade,
      color,
      fontSize,
      variables,
      font: { families, weight, italic: style.fontStyle !== 'normal' },
      chooseFonts: (query) => fonts.list(query),
    });
  }
  if (name === 'img' || (name === 'input' && attribs.type?.toLowerCase() === 'image')) {
    const picture = at(attribs.src ?? /\S*[^\s,]/.exec(attribs.srcset ?? '')?.[0]);
    const isSized = style.width !== 'auto' && style.height !== 'auto';
    return picture ?? (isSized && !attribs.alt ? BLANK : undefined);
  }
  if (name === 'input' || name === 'progress' || name === 'meter') return controlPicture(element, style.appearance);
  const picture = at(
    attribs.poster ??
      (/^image/.test(attribs.type) || /\.svg$/.test(attribs.data ?? attribs.src) ? (attribs.data ?? attribs.src) : ''),
  );
  if (picture) return picture;
  context.warn({ code: 'unsupported-html', message: `the element <${name}> is not supported, and is left empty` });
  return name === 'object' && element.children.some(isTag) ? undefined : BLANK;
}
