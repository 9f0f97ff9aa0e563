// Links, bookmarks and named destinations in op JSON's own forms, where those hold all that the file says.
import type { PdfDocument } from '../../document/document.js';
import { namedEntries } from '../../document/name-tree.js';
import { asBox } from '../../document/page-geometry.js';
import { readBookmarks, TargetReader } from '../../document/read-outline.js';
import type { Bookmark } from '../../document/schema/features.js';
import { asDict, PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, type PdfDirect, resolve } from '../../object/value.js';
import { type Action, type Destination, HIGHLIGHTS, type Link, type PageView } from '../../ops/schema/link.js';
import type { Op } from '../../ops/schema/ops.js';
import { hasOnly, isPlainText } from './raw-objects.js';
import { defined, keyFor, tidyRect } from './values.js';

const LINK_KEYS = ['Type', 'Subtype', 'Rect', 'Border', 'BS', 'C', 'H', 'A', 'Dest', 'P', 'F', 'Contents'];
const ITEM_KEYS = ['Type', 'Title', 'Parent', 'Prev', 'Next', 'First', 'Last', 'Count', 'Dest', 'A', 'C', 'F'];
const PRINT_FLAG = 4;

function isFraction(value: number): boolean {
  return value >= 0 && value <= 1;
}

/** Gives `undefined` for a border that a link op cannot have. */
function lookOf(link: PdfDict): Pick<Link, 'border' | 'color'> | undefined {
  const style = link.dict('BS');
  const border = link.has('Border') ? link.numbers('Border') : [0, 0, 1];
  const width = style ? (style.number('W') ?? 1) : border?.[2];
  if (width === 0) return {};
  const color = link.numbers('C');
  if (style || border?.length !== 3 || border.some((part) => part < 0) || color?.every(isFraction) === false)
    return undefined;
  const type = ['transparent', 'gray', undefined, 'rgb', 'cmyk'][color?.length ?? 0];
  if (!type) return undefined;
  const tint = color && (color.length > 0 ? { type, data: color } : { type });
  return defined({ border: { type: 'solid', data: border }, color: tint }) as unknown as Link;
}

export class Navigation {
  /** The name tree of destinations, unless it has to stay raw. */
  readonly destinations: Map<string, PageView> | undefined;
  readonly #document: PdfDocument;
  readonly #targets: TargetReader;

  constructor(document: PdfDocument) {
    this.#document = document;
    this.#targets = new TargetReader(document, { raw: true });
    this.destinations = this.#readDestinations();
  }

  /** The op for an annotation, if it is a link that needs nothing more. */
  linkOp(link: PdfDict | undefined): Op | undefined {
    const isPlain =
      link?.name('Subtype') === 'Link' && hasOnly(link, LINK_KEYS) && !((link.number('F') ?? 0) & ~PRINT_FLAG);
    if (!isPlain) return undefined;
    const [box, actions, look] = [asBox(link.get('Rect')), this.#actionOf(link), lookOf(link)];
    if (!box || !actions || !look) return undefined;
    const rect = tidyRect(box);
    const description = link.text('Contents');
    const highlighting = link.name('H') === 'I' ? undefined : keyFor(HIGHLIGHTS, link.name('H'));
    if (!look.border && !highlighting && (actions.type === 'uri' || actions.type === 'goto')) {
      const target = actions.type === 'uri' ? { url: actions.data } : { destination: actions.data };
      return { type: 'draw-link', data: defined({ ...rect, ...target, description }) };
    }
    return { type: 'link-annotation', data: { link: defined({ rect, actions, ...look, highlighting, description }) } };
  }

  /** Gives `undefined` for an outline that has to stay raw. */
  bookmarks(): Bookmark[] | undefined {
    let isPlain = true;
    const bookmarks = readBookmarks(
      this.#document,
      this.#targets,
      (item, { page: _, destination, action, ...rest }) => {
        const target = this.#actionOf(item);
        isPlain &&= hasOnly(item, ITEM_KEYS) && (target !== undefined || !(destination || item.dict('A')));
        return { ...rest, ...(target?.type === 'goto' ? { destination: target.data } : target && { action: target }) };
      },
    );
    return isPlain ? bookmarks : undefined;
  }

  #actionOf(holder: PdfDict): Action | undefined {
    const action = holder.dict('A') ?? new PdfDict({ S: 'GoTo', D: holder.get('Dest') });
    if (!hasOnly(action, ['Type', 'S', 'D', 'URI', 'N', 'JS'])) return undefined;
    if (action.name('S') === 'URI' && !/^[!-~]+$/.test(action.text('URI') ?? '')) return undefined;
    if (action.name('S') !== 'GoTo') return this.#targets.action(action);
    const data = this.#destinationOf(action.get('D'));
    return data === undefined ? undefined : { type: 'goto', data };
  }

  #destinationOf(value: PdfDirect): Destination | undefined {
    return value instanceof PdfString && this.destinations?.has(value.text) ? value.text : this.#viewOf(value);
  }

  #viewOf(value: PdfDirect): PageView | undefined {
    const explicit = this.#targets.explicit(value);
    const view = /^(XYZ|Fit[HVR]?)$/.test(String(resolve(explicit?.[1]))) ? this.#targets.view(value) : undefined;
    if (view?.type === 'xyz' && Object.keys(view.data).length === 1) return view.data.page as number;
    return view && ({ type: view.type, data: defined(view.data) } as PageView);
  }

  #readDestinations(): Map<string, PageView> | undefined {
    const destinations = new Map<string, PageView>();
    for (const [name, entry] of namedEntries(this.#document.catalog, 'Dests')) {
      const dict = asDict(entry);
      const value = dict ? dict.get('D') : resolve(entry);
      const view = isArray(value) && isPlainText(name) && (!dict || hasOnly(dict, ['D'])) && this.#viewOf(value);
      if (!view) return undefined;
      destinations.set(name.text, view);
    }
    return destinations;
  }
}
