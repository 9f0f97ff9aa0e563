import type { Box } from '../../base/geometry.js';
import { asBox, inherited, mediaBoxOf, rotationOf } from '../../document/page-geometry.js';
import { PAGE_SIZES, type PageInit } from '../../document/schema/page.js';
import { pageContent } from '../../extract/content/page-content.js';
import { asDict, type PdfDict } from '../../object/dict.js';
import { ContentExporter } from './content.js';
import type { ExportContext } from './context.js';
import type { Navigation } from './navigation.js';
import { defined, tidyRect } from './values.js';

const OWN_KEYS = [
  'Type',
  'Parent',
  'Contents',
  'Resources',
  'Rotate',
  'MediaBox',
  'CropBox',
  'BleedBox',
  'TrimBox',
  'ArtBox',
];

function sheetOf(box: Box): PageInit {
  const [left, bottom, width, height] = box;
  if (left !== 0 || bottom !== 0 || width < 1 || height < 1) return { mediaBox: tidyRect(box) };
  const names = Object.keys(PAGE_SIZES) as (keyof typeof PAGE_SIZES)[];
  return { size: names.find((name) => PAGE_SIZES[name].join() === `${width},${height}`) ?? [width, height] };
}

export function pageOf(context: ExportContext, navigation: Navigation, page: PdfDict): PageInit {
  const content = pageContent(page, context.options);
  const { ops, resources } = new ContentExporter(context, content, asDict(inherited(page, 'Resources'))).run();
  const links = page.array('Annots')?.map((annotation) => navigation.linkOp(asDict(annotation))) ?? [];
  const others = page.array('Annots')?.filter((annotation, i) => !links[i] && asDict(annotation)) ?? [];
  const rest = page.clone().set('Annots', others.length > 0 ? others : undefined);
  const [cropBox, bleedBox, trimBox, artBox] = [
    inherited(page, 'CropBox'),
    page.get('BleedBox'),
    page.get('TrimBox'),
    page.get('ArtBox'),
  ]
    .map(asBox)
    .map((box) => box && tidyRect(box));
  return defined({
    ...sheetOf(mediaBoxOf(page)),
    cropBox,
    bleedBox,
    trimBox,
    artBox,
    rotate: (rotationOf(page) || undefined) as PageInit['rotate'],
    // Links come first, before the content changes the matrix that they follow.
    ops: [...links.filter((link) => link !== undefined), ...ops],
    resources,
    raw: context.raw.entries(rest, OWN_KEYS),
  });
}
