import { PdfError } from '../base/error.js';
import { lazy } from '../base/lazy.js';
import { quote } from '../base/spelling.js';
import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { isArray, PdfRef, type PdfValue } from '../object/value.js';
import type { Handlers, Painter } from './painter.js';
import { rawDict, rawValue } from './raw.js';
import type { OpData } from './schema/ops.js';
import type { DictItem, DictItems } from './schema/raw.js';

type Marked = OpData<'begin-marked-content-with-properties'>;

const tagging = /* @__PURE__ */ lazy('tagging', () => import('./structure/tagger.js'));

/** A dictionary from dictionaries, and names and values in turn. Gives `undefined` for any other list. */
export function dictFromList(values: readonly PdfValue[]): PdfDict | undefined {
  const dict = new PdfDict();
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const key = value instanceof PdfString ? value.text : value;
    if (value instanceof PdfDict) for (const [name, entry] of value) dict.set(name, entry);
    else if (typeof key === 'string' && i + 1 < values.length) dict.set(key, values[++i]);
    else return undefined;
  }
  return dict;
}

function holdsRef(value: PdfValue): boolean {
  if (value instanceof PdfDict) return Array.from(value).some(([, entry]) => holdsRef(entry));
  return isArray(value) ? value.some(holdsRef) : value instanceof PdfRef;
}

function propertyList(painter: Painter, properties: Marked['properties']): PdfValue {
  const { library } = painter;
  if (!properties || !('type' in properties || Array.isArray(properties))) {
    return rawDict(library, properties as DictItems | undefined);
  }
  const values = ([properties].flat() as DictItem[]).map((item) => rawValue(library, item));
  const [first] = values;
  if (values.length === 1 && first instanceof PdfRef) return first;
  if (values.length === 1 && typeof first === 'string' && painter.surface.names.has('Properties', first)) return first;
  const dict = dictFromList(values);
  if (!dict) painter.warn('properties-wrapped', 'the properties are not names and values in turn; kept as /Values');
  return dict ?? new PdfDict({ Values: values });
}

function mark(painter: Painter, { tag, properties }: Marked, operator: string): void {
  const list = propertyList(painter, properties);
  // A content stream cannot hold references (ISO 32000 14.6.2).
  if (holdsRef(list)) {
    painter.write([tag], '');
    painter.use('Properties', list instanceof PdfRef ? list : painter.library.intern(list), operator);
  } else painter.write([tag, list], operator);
}

export const MARKED_CONTENT_HANDLERS = {
  marker: (painter, { id }) => painter.write([id], 'MP'),
  'define-marked-content-point': (painter, data) => mark(painter, data, 'DP'),
  'begin-marked-content'(painter, { tag }) {
    painter.sections.open('marked', painter.index);
    painter.write([tag], 'BMC');
  },
  'begin-marked-content-with-properties'(painter, data) {
    painter.sections.open('marked', painter.index);
    mark(painter, data, 'BDC');
  },
  'end-marked-content'(painter) {
    painter.sections.close('marked');
    painter.tape.op('EMC');
  },
  'begin-tag'(painter, data) {
    painter.sections.open('tag', painter.index);
    tagging.get().beginTag(painter, data);
  },
  'end-tag'(painter) {
    painter.sections.close('tag');
    painter.tagger?.end();
  },
  'begin-layer'(painter, { layerId }) {
    const groups = painter.library.layers.get(layerId, 'data.layerId');
    painter.sections.open('layer', painter.index, layerId);
    // One section for each ancestor, as MuPDF misreads a membership dictionary with /P /AllOn.
    for (const group of groups) {
      painter.tape.raw('/OC');
      painter.use('Properties', group, 'BDC');
    }
  },
  'end-layer'(painter, data) {
    const open = String(painter.sections.close('layer'));
    if ((data?.layerId ?? open) !== open) {
      throw new PdfError('unbalanced', `the layer ${quote(open)} is still open; end it first`, {
        path: 'data.layerId',
      });
    }
    for (const _ of painter.library.layers.get(open)) painter.tape.op('EMC');
  },
  'begin-compatibility-section'(painter) {
    painter.sections.open('compatibility', painter.index);
    painter.tape.op('BX');
  },
  'end-compatibility-section'(painter) {
    painter.sections.close('compatibility');
    painter.tape.op('EX');
  },
} satisfies Partial<Handlers>;
