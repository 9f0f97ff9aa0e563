// The logical structure of a tagged PDF (ISO 32000 14.8), from the elements behind the boxes.
import type { OpData } from '../../ops/schema/ops.js';
import { textContent } from '../../svg/xml.js';
import { type Box, isBlank } from './box.js';

type TagData = OpData<'begin-tag'>;

export interface Tag {
  data: TagData;
  /** The tags from the outermost down to this one. */
  path: Tag[];
}

// biome-ignore format: a table
const ROLES = new Map<string, TagData['tag']>(Object.entries({
  h1: 'H1', h2: 'H2', h3: 'H3', h4: 'H4', h5: 'H5', h6: 'H6', p: 'P', pre: 'P', section: 'Sect', article: 'Art',
  blockquote: 'BlockQuote', ul: 'L', ol: 'L', menu: 'L', figcaption: 'Caption', code: 'Code', q: 'Quote',
} as const));

// biome-ignore format: a table
const NUMBERINGS = new Set(['disc', 'circle', 'square', 'decimal', 'upper-roman', 'lower-roman', 'upper-alpha', 'lower-alpha']);

function cellData(cell: Box, row: Box, group: Box | undefined): TagData {
  const { scope, rowspan, colspan } = cell.element?.attribs ?? {};
  const span = (text: string): number | undefined =>
    Number.parseInt(text, 10) > 1 ? Math.min(1000, Number.parseInt(text, 10)) : undefined;
  const spans = { rowSpan: span(rowspan), colSpan: span(colspan) };
  if (cell.element?.name !== 'th') return { tag: 'TD', ...spans };
  const isHeadRow =
    group?.style.display === 'table-header-group' || row.children.every(({ element }) => element?.name === 'th');
  return { tag: 'TH', scope: (scope ? scope.startsWith('col') : isHeadRow) ? 'column' : 'row', ...spans };
}

function altOf({ element }: Box): string | undefined {
  if (!element) return undefined;
  const title = element.children.find((child) => 'name' in child && child.name === 'title');
  const { alt, title: tooltip, 'aria-label': label } = element.attribs;
  return alt ?? label ?? (title ? textContent(title) : tooltip);
}

function dataOf(box: Box, parent: Tag | undefined, ancestors: Box[]): TagData | undefined {
  const { kind, element } = box;
  const within = parent?.data.tag;
  const isData = (table: Box | undefined): boolean =>
    table?.element?.name === 'table' && !/^(presentation|none)$/.test(table.element.attribs.role);
  if (kind === 'replaced') {
    const alt = altOf(box);
    // An image with no description is still content, which a check for accessibility should find.
    return alt || (alt === undefined && element?.name === 'img') ? { tag: 'Figure', alt } : { tag: 'Artifact' };
  }
  if (kind === 'leader' || element?.attribs['aria-hidden'] === 'true') return { tag: 'Artifact' };
  if (kind === 'table' && isData(box)) return { tag: 'Table' };
  if (within === 'Table') return kind === 'row' ? { tag: 'TR' } : kind === 'caption' ? { tag: 'Caption' } : undefined;
  if (within === 'TR') return cellData(box, ancestors[ancestors.length - 1], ancestors.at(-2));
  if (within === 'L')
    return box.isInFlow &&
      kind !== 'inline' &&
      !isBlank(box) &&
      !(box.hasLines && !element && box.children.length === 0)
      ? { tag: 'LI' }
      : undefined;
  if (box.link !== undefined && kind !== 'text') return { tag: 'Link' };
  const role = ROLES.get(element?.name ?? '');
  const type = box.style.listStyleType.ident ?? '';
  if (role === 'L') return { tag: role, numbering: NUMBERINGS.has(type) ? (type as TagData['numbering']) : undefined };
  if (role) return { tag: role };
  const needsParagraph =
    box.hasLines && box.level !== 'inline' && !/^(P|H\d|T[DH]|LBody|Lbl|Caption|Link|Note)$/.test(within ?? '');
  if (needsParagraph && !box.children.every((child) => isBlank(child) || !child.isInFlow)) return { tag: 'P' };
  return element?.attribs.lang && element.name !== 'html' ? { tag: kind === 'inline' ? 'Span' : 'Div' } : undefined;
}

/** Gives each box the tag that its content belongs to. */
export function assignTags(root: Box): void {
  let count = 0;
  const create = (data: TagData, parent: Tag | undefined): Tag => {
    const tag: Tag = { data: data.tag === 'Artifact' ? data : { ...data, id: `html-${count++}` }, path: [] };
    tag.path = data.tag === 'Artifact' || !parent ? [tag] : [...parent.path, tag];
    return tag;
  };
  const ancestors: Box[] = [];
  const visit = (box: Box, parent: Tag | undefined): void => {
    const data = parent?.data.tag === 'Artifact' ? undefined : dataOf(box, parent, ancestors);
    const lang = box.element?.attribs.lang || undefined;
    box.tag = data ? create(data.tag === 'Artifact' ? data : { ...data, lang }, parent) : parent;
    const label = data?.tag === 'LI' ? create({ tag: 'Lbl' }, box.tag) : box.tag;
    if (box.marker) visit(box.marker, label);
    if (box.marks?.footnote) visit(box.marks.footnote, create({ tag: 'Note' }, box.tag));
    const inner = data?.tag === 'LI' ? create({ tag: 'LBody' }, box.tag) : box.tag;
    if (box.kind === 'text' || box.kind === 'replaced') box.tag = inner;
    ancestors.push(box);
    for (const child of box.children) visit(child, inner);
    ancestors.pop();
  };
  visit(root, undefined);
}
