import type { Box } from '../../base/geometry.js';
import { type DictEntries, PdfDict, PdfStream } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import type { Library, PendingAnnotation } from '../library.js';
import { type Handlers, Painter } from '../painter.js';
import { ResourceNames } from '../resource-names.js';
import type { Mask } from '../schema/paint.js';
import { type GraphicsState, INITIAL_STATE } from '../state.js';

/** What a content stream of its own is drawn with. A `Painter` is one. */
export interface Context {
  library: Library;
  handlers: Handlers;
  /** The place in op JSON that warnings name. */
  path: string;
  /** Raw resources, which unknown ops can name. */
  resources?: PdfDict;
}

export interface Form {
  ref: PdfRef;
  annotations: PendingAnnotation[];
}

/** A box for content of unknown extent, within the limits of ISO 32000 annex C. */
export const EVERYWHERE: Box = [-32767, -32767, 32767, 32767];

export function transparencyGroup(isolated?: boolean | null, knockout?: boolean | null): PdfDict {
  return new PdfDict({ S: 'Transparency', I: isolated || undefined, K: knockout || undefined });
}

/** Draws a content stream with resources of its own: a form XObject, unless `entries` say otherwise. */
export function drawStream(
  { library, handlers, path, resources }: Context,
  box: Box,
  entries: DictEntries,
  draw: (painter: Painter) => void,
  state: GraphicsState = INITIAL_STATE,
): { stream: PdfStream; annotations: PendingAnnotation[] } {
  const names = new ResourceNames(library.undo, resources);
  const painter = new Painter(library, handlers, { names, box }, state, path);
  draw(painter);
  const dict = new PdfDict({ Type: 'XObject', Subtype: 'Form', BBox: box, Resources: names.toDict() }).assign(entries);
  return { stream: new PdfStream(dict, painter.tape.finish()), annotations: painter.annotations };
}

/** Like `drawStream`, and stores equal streams once. */
export function drawForm(...call: Parameters<typeof drawStream>): Form {
  const { stream, annotations } = drawStream(...call);
  return { ref: call[0].library.intern(stream), annotations };
}

/** Paints a form or an image in the current coordinates, and brings its links along. */
export function paintForm(painter: Painter, ref: PdfRef, annotations: readonly PendingAnnotation[] = []): void {
  painter.use('XObject', ref, 'Do');
  for (const { dict, box, onPlaced } of annotations) painter.annotate(dict, box, undefined, onPlaced);
}

/** A soft-mask dictionary (11.6.5.2). */
export function softMask(context: Context, box: Box, type: Mask['type'], draw: (painter: Painter) => void): PdfDict {
  const Group = transparencyGroup().set('CS', type === 'alpha' ? undefined : 'DeviceRGB');
  return new PdfDict({ S: type === 'alpha' ? 'Alpha' : 'Luminosity', G: drawForm(context, box, { Group }, draw).ref });
}
