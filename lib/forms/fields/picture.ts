import { PdfDict } from '../../object/dict.js';
import { drawAppearance, withoutPath } from '../appearance.js';
import type { Edit } from '../edit.js';
import { CAPTION_PLACES } from '../widgets/painter.js';

/** Makes an XObject the icon of a widget (ISO 32000 12.5.6.19), or takes its icon away. */
export function setIcon(edit: Edit, widget: PdfDict, id: string | undefined, withCaption: boolean): void {
  const { library } = edit.document;
  const characteristics = widget.dict('MK')?.clone() ?? new PdfDict();
  characteristics.assign({ I: undefined, RI: undefined, IX: undefined, IF: undefined, TP: undefined });
  if (id !== undefined) {
    const { width, height } = withoutPath(() => library.xobjects.get(id));
    characteristics.assign({
      I: drawAppearance(library, [0, 0, width, height], [{ type: 'draw-image', data: { id } }]),
      TP: withCaption ? CAPTION_PLACES.below : CAPTION_PLACES.iconOnly,
    });
  }
  edit.assign(widget, { MK: characteristics });
}
