import { utf8Bytes } from '../../base/bytes.js';
import type { Warn } from '../../base/error.js';
import { type Box, multiply } from '../../base/geometry.js';
import { fingerprint } from '../../base/hash.js';
import { annotationsOf } from '../../document/annotations.js';
import type { PdfPage } from '../../document/page.js';
import { viewMatrixOf } from '../../extract/content/page-content.js';
import type { PdfDict } from '../../object/dict.js';
import { SVG_NAMESPACE } from '../namespace.js';
import { drawAnnotation, lacksAppearance } from './annotations.js';
import { Canvas, ID_PREFIX } from './canvas.js';
import { SvgDevice } from './device.js';
import { boxAttributes, element, numeral } from './markup.js';
import { visibilityIn } from './optional-content.js';

/** Inline SVGs share the ids of their web page, so different ones get different prefixes. */
function withOwnIds(svg: string): string {
  const hash = new DataView(fingerprint(utf8Bytes(svg)).buffer).getUint32(0);
  return svg.replaceAll(ID_PREFIX, `p${hash.toString(36)}-`);
}

/** The page to draw: itself, or a copy with the appearances that it leaves to viewers. */
export async function completed(page: PdfPage): Promise<PdfPage> {
  const isFormStale = page.document.catalog.dict('AcroForm')?.boolean('NeedAppearances');
  const isLacking = (dict: PdfDict): boolean | undefined =>
    lacksAppearance(dict) || (isFormStale && dict.name('Subtype') === 'Widget');
  if (!annotationsOf(page.dict).some(isLacking)) return page;
  return (await import('./missing-appearances.js')).withAppearances(page);
}

/** The document must be settled. It may throw `NotLoaded`. */
export function drawPage({ document, dict, width, height }: PdfPage, withAnnotations: boolean, warn: Warn): string {
  const box: Box = [0, 0, width, height];
  const canvas = new Canvas(box);
  const isVisible = visibilityIn(document.catalog);
  const { scene } = new SvgDevice(canvas, isVisible, { limits: document.objects.limits, warn });
  const matrix = multiply(viewMatrixOf(dict), [1, 0, 0, -1, 0, height]);
  scene.interpreter.runPage(dict, matrix);
  canvas.clip = undefined;
  for (const annotation of withAnnotations ? annotationsOf(dict) : []) {
    if (isVisible(annotation.dict('OC'))) drawAnnotation(scene, annotation, matrix);
  }
  const root = {
    xmlns: SVG_NAMESPACE,
    width: `${numeral(width)}pt`,
    height: `${numeral(height)}pt`,
    viewBox: box.map(numeral).join(' '),
    'stroke-miterlimit': 10,
    'text-rendering': 'geometricPrecision',
    style: 'font-variant-ligatures:none;direction:ltr',
  };
  const paper = element('rect', { ...boxAttributes(box), fill: '#ffffff' });
  // The page blends within itself, and only then lies on the paper (ISO 32000 11.4.7).
  const content = element('g', { style: 'isolation:isolate' }, canvas.finish());
  return withOwnIds(element('svg', root, element('defs', {}, String(scene.definitions)) + paper + content));
}
