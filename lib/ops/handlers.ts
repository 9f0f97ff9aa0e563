import { lazy } from '../base/lazy.js';
import { GROUP_HANDLERS } from './graphics/group.js';
import { PARAMETER_HANDLERS } from './graphics/parameters.js';
import { PLACEMENT_HANDLERS } from './graphics/placement.js';
import { SHAPE_HANDLERS } from './graphics/shapes.js';
import { LINK_HANDLERS } from './link.js';
import { MARKED_CONTENT_HANDLERS } from './marked-content.js';
import type { Handlers } from './painter.js';
import { drawText } from './text/draw-text.js';
import { TEXT_SECTION_HANDLERS } from './text/text-section.js';

const verbatim = /* @__PURE__ */ lazy('inline images and unknown ops', () => import('./unknown.js'));

export const HANDLERS: Handlers = {
  ...PARAMETER_HANDLERS,
  ...SHAPE_HANDLERS,
  ...PLACEMENT_HANDLERS,
  ...GROUP_HANDLERS,
  ...LINK_HANDLERS,
  ...MARKED_CONTENT_HANDLERS,
  ...TEXT_SECTION_HANDLERS,
  'draw-text': drawText,
  'begin-inline-image': (painter, data) => verbatim.get().beginInlineImage(painter, data),
  'begin-inline-image-data': (painter, data) => verbatim.get().beginInlineImageData(painter, data),
  'end-inline-image': (painter) => verbatim.get().endInlineImage(painter),
  unknown: (painter, data) => verbatim.get().writeUnknown(painter, data),
};
