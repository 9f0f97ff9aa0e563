import { latin1Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { IDENTITY, invert, type Matrix, multiply, scaling, transformBox } from '../base/geometry.js';
import { checkOptions } from '../base/options.js';
import { annotationsOf, shownAppearance } from '../document/annotations.js';
import { checkDocument, checkPage } from '../document/arguments.js';
import type { PdfDocument, Picture, ResourceOptions } from '../document/document.js';
import { joinedContent } from '../document/isolate.js';
import type { PdfPage } from '../document/page.js';
import { contentsOf } from '../document/page-content.js';
import { asBox, inherited, viewportOf, visibleBoxOf } from '../document/page-geometry.js';
import { paintedBox } from '../forms/appearance.js';
import { isVisible, uprightMatrix } from '../forms/placement.js';
import { asStream, PdfDict, PdfStream } from '../object/dict.js';
import { formatNumber } from '../object/syntax.js';
import type { PdfValue } from '../object/value.js';
import type { PendingAnnotation } from '../ops/library.js';
import { Copier } from './copier.js';
import type { Part, Target } from './feature.js';
import { Layers } from './layers.js';
import { Selection } from './selection.js';
import { SharedObjects } from './shared-objects.js';
import { claimsConformance, Standards } from './standards.js';
import { leaveStructure } from './structure.js';
import { ResourceUse } from './used-resources.js';

/** A form inherits the state in which it is drawn, but a page's content counts on the initial one (ISO 32000 8.4.1). */
const INITIAL_STATE = '0 g 0 G 1 w 0 J 0 j 10 M [] 0 d 0 Tc 0 Tw 100 Tz 0 TL 0 Tr 0 Ts\n';
const PLACE_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(['Rect', 'P', 'QuadPoints', 'AP', 'NM']);

/** The page's content as a form XObject. A single stream keeps its bytes. */
function contentForm({ copier, selection }: Part, page: PdfDict): PdfStream {
  const contents = contentsOf(page);
  const only = contents.length === 1 ? asStream(contents[0]) : undefined;
  const data = only?.data ?? joinedContent(contents, selection.document.objects.limits);
  if (!data)
    throw new PdfError('unsupported', "the page's content has a filter that is not known; copy the page instead");
  const copy = (value: PdfValue | undefined): PdfValue | undefined => copier.copy(value ?? null, true) ?? undefined;
  const dict = {
    Type: 'XObject',
    Subtype: 'Form',
    BBox: visibleBoxOf(page),
    Resources: copier.resources(page, inherited(page, 'Resources') ?? null) ?? new PdfDict(),
    Group: copy(page.raw('Group')),
    Filter: copy(only?.dict.raw('Filter')),
    DecodeParms: copy(only?.dict.raw('DecodeParms')),
  };
  return new PdfStream(dict, data);
}

/** The appearance of each annotation that shows, with the matrix that stretches it over its rectangle (12.5.5). */
function appearanceForms({ copier, selection }: Part, page: PdfPage): [PdfStream, Matrix][] {
  const defaults = selection.document.catalog.dict('AcroForm')?.raw('DR') ?? null;
  return annotationsOf(page.dict).flatMap((annotation): [PdfStream, Matrix][] => {
    const shows = isVisible(annotation) && annotation.name('Subtype') !== 'Popup';
    const stream = shows ? asStream(shownAppearance(annotation)) : undefined;
    const [from, to] = [stream && paintedBox(stream), asBox(annotation.raw('Rect'))];
    const toUnit = from && invert([from[2] - from[0], 0, 0, from[3] - from[1], from[0], from[1]]);
    if (!stream || !toUnit || !to) return [];
    const dict = copier.entries(stream.dict).assign({ Type: 'XObject', Subtype: 'Form' });
    if (!dict.has('Resources')) dict.set('Resources', copier.resources(stream, defaults) ?? undefined);
    if (annotation.has('OC')) dict.set('OC', copier.copy(annotation.raw('OC') ?? null, true) ?? undefined);
    const stretch = multiply(toUnit, [to[2] - to[0], 0, 0, to[3] - to[1], to[0], to[1]]);
    return [[new PdfStream(dict, stream.data), multiply(stretch, uprightMatrix(page, annotation, to) ?? IDENTITY)]];
  });
}

function webLinks({ copier }: Part, page: PdfDict, view: Matrix): PendingAnnotation[] {
  return annotationsOf(page).flatMap((annotation) => {
    const isWebLink = annotation.name('Subtype') === 'Link' && annotation.dict('A')?.name('S') === 'URI';
    const box = isWebLink && asBox(annotation.raw('Rect'));
    return box ? { dict: copier.entries(annotation, PLACE_KEYS), box: transformBox(view, box) } : [];
  });
}

/**
 * Makes a page of any document a picture that `draw-image` can place. It looks as a viewer shows it, with the
 * appearances of its fields and annotations, and its web links still work.
 */
export async function embedPage(document: PdfDocument, page: PdfPage, options: ResourceOptions = {}): Promise<Picture> {
  checkDocument(document);
  checkPage(page);
  checkOptions(options, ['id']);
  const { library, objects } = document;
  const source = page.document;
  await source.turn;
  await (source === document ? source.settlePages() : source.settle());
  const copier = new Copier(source, document);
  copier.resourceUse = new ResourceUse(source.objects.limits);
  leaveStructure(copier);
  const part: Part = { selection: new Selection(source, [page]), copier, isRepeat: false, warn: library.warn };
  const target: Target = { document, at: 0, isNew: false, warn: library.warn };
  const layers = new Layers(target);
  const features = claimsConformance(document) ? [layers, new Standards(target)] : [layers];
  layers.prepare(part);

  const { width, height, matrix } = viewportOf(page.dict);
  const view = invert(matrix) ?? IDENTITY;
  const shared = SharedObjects.of(objects);
  const XObject = new PdfDict();
  let content = INITIAL_STATE;
  const forms: [PdfStream, Matrix][] = [[contentForm(part, page.dict), IDENTITY], ...appearanceForms(part, page)];
  for (const [i, [form, placement]] of forms.entries()) {
    XObject.set(`X${i}`, shared.add(form));
    content += `q ${multiply(placement, view).map(formatNumber).join(' ')} cm /X${i} Do Q\n`;
  }
  const dict = { Type: 'XObject', Subtype: 'Form', BBox: [0, 0, width, height], Resources: new PdfDict({ XObject }) };
  const ref = shared.add(new PdfStream(dict, latin1Bytes(content)));
  const annotations = webLinks(part, page.dict, view);
  return library.undo.atomically(() => {
    copier.finish();
    for (const feature of features) feature.add(part);
    copier.finish();
    const xobject = { ref, width, height, dpi: 72, toUnit: scaling(1 / width, 1 / height), annotations };
    const id = library.xobjects.define(options.id, 'page', () => xobject);
    for (const feature of features) feature.commit();
    return { id, width, height };
  });
}
