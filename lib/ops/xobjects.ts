import { scaling } from '../base/geometry.js';
import { type Context, drawForm, transparencyGroup } from './graphics/form.js';
import type { XObject } from './library.js';
import { rawDict } from './raw.js';
import type { GroupInit } from './schema/xobject.js';

/** The resolution at which `use-xobject` takes pixels. */
export const DEFAULT_DPI = 300;

export function groupXObject(context: Context, { ops, width, height, isolated, knockout, opi }: GroupInit): XObject {
  const flat = Boolean(isolated || knockout);
  const entries = {
    Group: flat ? transparencyGroup(isolated, knockout) : undefined,
    OPI: opi ? rawDict(context.library, opi) : undefined,
  };
  const form = drawForm(context, [0, 0, width, height], entries, (painter) => painter.run(ops, 'ops'));
  return { ...form, width, height, dpi: 72, toUnit: scaling(1 / width, 1 / height), flat };
}
