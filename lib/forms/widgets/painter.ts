// The appearances of widgets, made from what their dictionaries say. New and loaded fields take the same way.
import type { Rect } from '../../base/geometry.js';
import { quote } from '../../base/spelling.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import type { Library } from '../../ops/library.js';
import type { Op } from '../../ops/schema/ops.js';
import { asPicture, drawAppearance } from '../appearance.js';
import { colorOf } from '../color.js';
import type { Edit } from '../edit.js';
import { isOn, OFF, optionsOf, selectionOf, type Toggle, textsOf, togglesOf } from '../fields/read-value.js';
import { type Field, type FieldNode, isToggle } from '../fields/tree.js';
import { chooseFonts, fontsDefining, lookAlike } from '../fonts/choose.js';
import {
  type DefaultAppearance,
  defaultAppearanceString,
  parseDefaultAppearance,
} from '../fonts/default-appearance.js';
import { addFontResource, setFontResource } from '../fonts/editing-font.js';
import { MARKS } from '../schema/fields.js';
import { clipped, type Frame, frameOf, frameOps, interiorOf } from './frame.js';
import { markOp } from './marks.js';
import { LINE_HEIGHT, Typesetter, USUAL_SIZE } from './typesetter.js';

/** Values of /TP (ISO 32000 12.5.6.19). */
export const CAPTION_PLACES = { captionOnly: 0, iconOnly: 1, below: 2 } as const;

/** Draws one widget of a field. */
class WidgetPainter {
  readonly #edit: Edit;
  readonly #library: Library;
  readonly #field: Field;
  readonly #widget: FieldNode;
  readonly #frame: Frame;
  readonly #fallbacks: readonly string[];
  readonly #acroForm: PdfDict | undefined;
  readonly #style: DefaultAppearance;

  constructor(edit: Edit, field: Field, widget: FieldNode, frame: Frame, fallbacks: readonly string[]) {
    this.#edit = edit;
    this.#library = edit.document.library;
    this.#field = field;
    this.#widget = widget;
    this.#frame = frame;
    this.#fallbacks = fallbacks;
    this.#acroForm = edit.document.catalog.dict('AcroForm');
    this.#style = styleOf(widget, this.#acroForm);
  }

  toggle(toggle: Toggle): void {
    const { dict } = this.#widget;
    const isRadio = this.#field.type === 'radio';
    const mark = dict.dict('MK')?.text('CA') || (isRadio ? MARKS.circle : MARKS.check);
    const box = frameOps(this.#frame, isRadio && mark === MARKS.circle);
    const on = [...box, markOp(interiorOf(this.#frame), mark, colorOf(this.#style.color) ?? 'black')];
    const N = new PdfDict()
      .set(toggle.state, this.#draw(on))
      .set(OFF, dict.dict('AP')?.dict('N')?.raw(OFF) ?? this.#draw(box));
    this.#edit.assign(dict, { AS: isOn(this.#field, toggle) ? toggle.state : OFF, AP: new PdfDict({ N }) });
  }

  /** A push button, or a signature field that is not signed. */
  button(): void {
    const characteristics = this.#widget.dict.dict('MK');
    const place = characteristics?.number('TP') ?? CAPTION_PLACES.captionOnly;
    const id = place === CAPTION_PLACES.captionOnly ? undefined : asPicture(this.#library, characteristics?.raw('I'));
    const caption = (!(id && place === CAPTION_PLACES.iconOnly) && characteristics?.text('CA')) || '';
    const box = interiorOf(this.#frame);
    const strip = !caption
      ? 0
      : id
        ? Math.min((this.#style.size || USUAL_SIZE) * LINE_HEIGHT, box.height / 2)
        : box.height;
    const ops = caption ? this.#typesetter(caption, { ...box, height: strip }, 1).line(caption) : [];
    if (id)
      ops.push({
        type: 'draw-image',
        data: { id, ...box, y: box.y + strip, height: box.height - strip, fit: 'contain' },
      });
    this.#show([...frameOps(this.#frame), ...clipped(box, ops)]);
  }

  text(): void {
    const field = this.#field;
    const { maxLength } = field;
    const [value = ''] = textsOf(this.#library, field, 'V');
    const isText = field.type === 'text';
    const label = isText ? value : (optionsOf(field)[selectionOf(this.#library, field)[0]]?.label ?? value);
    const text = isText && field.is('password') ? '*'.repeat(value.length) : label;
    const typesetter = this.#typesetter(text);
    if (isText && field.is('multiline')) this.#showText(typesetter.paragraphs(text));
    else if (isText && field.is('comb') && maxLength) {
      this.#showText(typesetter.comb(text, maxLength, this.#frame.width), this.#dividers(maxLength));
    } else this.#showText(typesetter.line(text));
    if (!typesetter.overflows) return;
    const message = `the value of ${quote(field.name)} does not fit its box, and is cut off where it is shown`;
    this.#library.warn({ code: 'text-overflow', message });
  }

  list(): void {
    const field = this.#field;
    const options = optionsOf(field);
    const selection = selectionOf(this.#library, field);
    const count = this.#typesetter('').rowCount;
    const stored = Math.max(0, Math.floor(field.holder('TI')?.number('TI') ?? 0));
    const isSeen = selection.length === 0 || selection.some((index) => index >= stored && index < stored + count);
    const top = isSeen ? stored : Math.max(0, Math.min(selection[0], options.length - count));
    if (top !== stored) this.#edit.assign(field.node.dict, { TI: top });
    const rows = options
      .slice(top, top + count + 1)
      .map(({ label }, i) => ({ label, selected: selection.includes(top + i) }));
    this.#showText(this.#typesetter(rows.map(({ label }) => label).join('')).rows(rows));
  }

  #dividers(count: number): Op[] {
    const { width, height, border, borderColor } = this.#frame;
    if (!borderColor || !border.width || count < 2 || count * border.width > width) return [];
    const d = Array.from({ length: count - 1 }, (_, i) => `M${((i + 1) * width) / count} 0V${height}`).join('');
    return [{ type: 'draw-path', data: { d, stroke: borderColor, strokeWidth: border.width, dash: border.dash } }];
  }

  #typesetter(text: string, box: Rect = interiorOf(this.#frame), quadding?: number): Typesetter {
    const widget = this.#widget;
    const request = { annotation: widget.dict, name: this.#style.font, text, fallbacks: this.#fallbacks };
    const stated = quadding ?? (widget.holder('Q') ?? this.#acroForm)?.number('Q');
    return new Typesetter(this.#library, box, chooseFonts(this.#edit, request), this.#style, stated);
  }

  /** Viewers replace what is marked /Tx when the field is edited. */
  #showText(ops: readonly Op[], dividers: readonly Op[] = []): void {
    this.#keepFontReachable();
    this.#show([
      ...frameOps(this.#frame),
      ...dividers,
      { type: 'begin-marked-content', data: { tag: 'Tx' } },
      ...clipped(interiorOf(this.#frame), ops),
      { type: 'end-marked-content' },
    ]);
  }

  /** Makes /DA name a font of the form's resources, or a viewer would edit in another font than is shown. */
  #keepFontReachable(): void {
    const acroForm = this.#acroForm;
    const { dict } = this.#widget;
    const { font: name } = this.#style;
    if (!acroForm || (name && acroForm.dict('DR')?.dict('Font')?.dict(name))) return;
    const own = name && fontsDefining(dict, acroForm, name)?.raw(name);
    if (name && own) setFontResource(this.#edit, acroForm, name, own);
    else {
      const font = addFontResource(this.#edit, acroForm, lookAlike(name ?? 'Helv'), name);
      if (font !== name) this.#edit.assign(dict, { DA: defaultAppearanceString({ ...this.#style, font }) });
    }
  }

  /** The old rollover and down appearances would show the old value. */
  #show(ops: readonly Op[]): void {
    this.#edit.assign(this.#widget.dict, { AP: new PdfDict({ N: this.#draw(ops) }), AS: undefined });
  }

  #draw(ops: readonly Op[]): PdfRef {
    const { width, height, matrix } = this.#frame;
    return drawAppearance(this.#library, [0, 0, width, height], ops, matrix);
  }
}

export function styleOf(widget: FieldNode, acroForm: PdfDict | undefined): DefaultAppearance {
  return parseDefaultAppearance(widget.holder('DA')?.string('DA'), acroForm?.string('DA'));
}

/** Gives new appearances to the widgets of a field that `isStale` picks. */
export function paintField(
  edit: Edit,
  field: Field,
  fallbacks: readonly string[],
  isStale: (widget: FieldNode, toggle?: Toggle) => boolean,
): void {
  const { type } = field;
  const toggles = isToggle(type) ? togglesOf(field) : [];
  for (const [i, widget] of field.widgets.entries()) {
    const characteristics = widget.dict.dict('MK');
    const frame = frameOf(
      widget.dict,
      characteristics?.number('R'),
      characteristics?.numbers('BC'),
      characteristics?.numbers('BG'),
    );
    if (!frame || !isStale(widget, toggles[i])) continue;
    const painter = new WidgetPainter(edit, field, widget, frame, fallbacks);
    if (toggles[i]) painter.toggle(toggles[i]);
    else if (type === 'button' || type === 'signature') painter.button();
    else if (type === 'list') painter.list();
    else painter.text();
  }
}
