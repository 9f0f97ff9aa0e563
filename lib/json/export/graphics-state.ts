import type { PdfDict } from '../../object/dict.js';
import { PLAIN_KEYS } from '../../ops/graphics/extended-state.js';
import { blendModeOf } from '../../ops/pdf-name.js';
import { LINE_CAPS, LINE_JOINS } from '../../ops/schema/geometry.js';
import { type GraphicsStateInit, graphicsState } from '../../ops/schema/graphics-state.js';
import type { RawObjects } from './raw-objects.js';
import { defined, keyFor } from './values.js';

function fitsField(field: string, value: unknown): boolean {
  const shape = graphicsState.shape.kind === 'named' ? graphicsState.shape.target().shape : undefined;
  return shape?.kind === 'object' && shape.fields[field].schema.fits(value);
}

/** A graphics state parameter dictionary (ISO 32000 8.4.5). What has no field of its own stays raw. */
export function graphicsStateOf(dict: PdfDict, raw: RawObjects): GraphicsStateInit {
  const state: Record<string, unknown> = {};
  const taken = ['Type'];
  const take = (key: string, field: string, value: unknown): void => {
    if (!fitsField(field, value)) return;
    state[field] = value;
    taken.push(key);
  };
  for (const [field, key] of Object.entries(PLAIN_KEYS)) take(key, field, dict.get(key));
  // Alone, /OP sets the fill's overprint too.
  if (!dict.has('op')) take('op', 'overprintFill', dict.get('OP'));
  const blend = dict.name('BM') ?? '';
  take('BM', 'blendMode', blendModeOf(blend) ?? false);
  take('LC', 'lineCap', keyFor(LINE_CAPS, dict.get('LC')));
  take('LJ', 'lineJoin', keyFor(LINE_JOINS, dict.get('LJ')));
  take('OPM', 'overprintMode', ['erase-underlying', 'keep-underlying'][dict.number('OPM') ?? -1]);
  take('SMask', 'softMask', dict.name('SMask') === 'None' && 'none');
  return defined({ ...state, raw: raw.entries(dict, taken) });
}
