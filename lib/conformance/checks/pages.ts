import type { Box } from '../../base/geometry.js';
import { inherited } from '../../document/page-geometry.js';
import { pageContent } from '../../extract/content/page-content.js';
import { asDict, asStream, PdfDict } from '../../object/dict.js';
import { dictsIn, valuesOf } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { forbid, holds, type Rule, rule } from '../rule.js';
import { checkActionsOf } from './actions.js';
import { checkAnnotation } from './annotations.js';
import { ContentCheck, type PageScope } from './content.js';
import { checkFonts } from './fonts.js';
import { blends } from './graphics.js';
import { UNMARKED } from './marked-content.js';

const BOXES = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox'] as const;
/** Boxes that were rounded differently still count as nested. */
const TOLERANCE = 0.01;

function boxOf(page: PdfDict, key: (typeof BOXES)[number]): Box | undefined {
  const value = key === 'MediaBox' || key === 'CropBox' ? inherited(page, key) : page.raw(key);
  const [x1, y1, x2, y2] = new PdfDict({ value }).numbers('value') ?? [];
  return y2 === undefined ? undefined : [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
}

function exceeds(inner: Box | undefined, outer: Box | undefined): boolean {
  return !!outer && !!inner?.some((edge, i) => (i < 2 ? outer[i] - edge : edge - outer[i]) > TOLERANCE);
}

const PAGE_RULES: Rule<PdfDict>[] = [
  forbid('additional-actions', { a2: '6.5.2', x: true }, 'a page', 'AA'),
  forbid('presentations', { a2: '6.10', x4: true }, 'a page', 'PresSteps'),
  rule('page-size', { a2: '6.1.13', x4: true }, (page) => {
    const key = BOXES.find((one) => {
      const box = boxOf(page, one);
      return box && [box[2] - box[0], box[3] - box[1]].some((side) => side < 3 || side > 14_400);
    });
    return key && `a side of the ${key} is not from 3 to 14,400 points; resize the page`;
  }),
  rule('page-boxes', { x: true }, (page) => {
    const [media, crop, bleed, trim, art] = BOXES.map((key) => boxOf(page, key));
    if (!trim === !art) return 'a page must have either a trimBox or an artBox; give the trimBox alone';
    const isNested =
      ![bleed, crop, media].some((outer) => exceeds(trim ?? art, outer)) &&
      ![crop, media].some((outer) => exceeds(bleed, outer));
    return !isNested && 'the boxes of a page do not nest; keep trimBox in bleedBox, and that in cropBox and mediaBox';
  }),
  rule(
    'tab-order',
    { ua: '7.18.3' },
    (page) =>
      !!page.array('Annots')?.length &&
      page.name('Tabs') !== 'S' &&
      'annotations are not visited in the order of the structure; set /Tabs to /S',
  ),
];

export async function checkPage(inspection: Inspection, page: PdfDict): Promise<void> {
  const scope: PageScope = { inspection, resources: asDict(inherited(page, 'Resources')), shown: new Map() };
  const warn = (): void => inspection.damaged('the content of a page cannot be decoded', page);
  inspection.apply(PAGE_RULES, page);
  checkActionsOf(inspection, page);
  const content = new ContentCheck(scope, page, { marking: UNMARKED });
  content.run(pageContent(page, { limits: inspection.document.objects.limits, warn }));
  for (const annotation of dictsIn(page.raw('Annots'))) {
    checkAnnotation(inspection, annotation, page);
    checkActionsOf(inspection, annotation);
    if ((annotation.number('CA') ?? 1) < 1 || blends(annotation)) content.transparent = true;
    const appearances = valuesOf(annotation.dict('AP')).flatMap((entry) => [entry, ...valuesOf(asDict(entry))]);
    for (const appearance of appearances.flatMap((one) => asStream(one) ?? [])) content.nested(appearance);
  }
  if (content.transparent && !inspection.outputSpace && !holds(page.dict('Group'), 'CS')) {
    const message = 'a page has transparency but no colour space to blend in; give an output intent';
    inspection.fail('blending-space', { a2: '6.2.10' }, message, page);
  }
  await checkFonts(inspection, scope.shown);
}
