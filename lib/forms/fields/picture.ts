import { PdfDict } from '../../object/dict.js';
import { drawAppearance, withoutPath } from '../appearance.js';
import type { Edit } from '../edit.js';
import { CAPTION_PLACES } from '../widgets/painter.js';

/** Makes an XObject the icon of a widget (ISO 32000 12.5.6.19), in place of any that it had. */
export function setIcon(edit: Edit, widget: PdfDict, id: string, withCaption: boolean): void {
  const { library } = edit.document;
  const { width, height } = withoutPath(() => library.xobjects.get(id));
  const MK = (widget.dict('MK')?.clone() ?? new PdfDict()).assign({
    I: drawAppearance(library, [0, 0, width, height], [{ type: 'draw-image', data: { id } }]),
    TP: withCaption ? CAPTION_PLACES.below : CAPTION_PLACES.iconOnly,
    RI: undefined,
    IX: undefined,
    IF: undefined,
  });
  edit.assign(widget, { MK });
}
