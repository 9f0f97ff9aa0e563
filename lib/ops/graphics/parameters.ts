import { at } from '../../base/error.js';
import type { Handlers } from '../painter.js';
import { pdfName } from '../pdf-name.js';
import { dashOf, LINE_CAPS, LINE_JOINS, matrixOf } from '../schema/geometry.js';
import type { GraphicsState } from '../state.js';
import { setColor } from './color.js';

export const PARAMETER_HANDLERS = {
  'save-graphics-state'(painter) {
    painter.sections.open('state', painter.index, { ...painter.state });
    painter.tape.op('q');
  },
  'restore-graphics-state'(painter) {
    painter.state = painter.sections.close('state') as GraphicsState;
    painter.tape.op('Q');
  },
  'load-graphics-state'(painter, { gs }) {
    const { ref, changes } = painter.library.graphicsStates.get(gs, 'data.gs');
    const { fillColorAlpha, strokeColorAlpha } = painter.state;
    painter.use('ExtGState', ref, 'gs');
    Object.assign(painter.state, changes);
    // The state's alpha has replaced that of the colours.
    painter.setColorAlpha('fill', fillColorAlpha);
    painter.setColorAlpha('stroke', strokeColorAlpha);
  },
  'set-transformation-matrix': (painter, { matrix }) => painter.transform(matrixOf(matrix), 'length' in matrix),
  'set-fill-color': (painter, { col }) => at('data.col', () => setColor(painter, 'fill', col)),
  'set-outline-color': (painter, { col }) => at('data.col', () => setColor(painter, 'stroke', col)),
  'set-outline-thickness'(painter, { pt }) {
    painter.state.lineWidth = pt;
    painter.tape.op('w', pt);
  },
  'set-line-dash-pattern': (painter, { dash }) => painter.write(dashOf(dash), 'd'),
  'set-line-join-style': ({ tape }, { join }) => tape.op('j', LINE_JOINS[join]),
  'set-line-cap-style': ({ tape }, { cap }) => tape.op('J', LINE_CAPS[cap]),
  'set-miter-limit': ({ tape }, { limit }) => tape.op('M', Math.max(limit, 1)),
  'set-rendering-intent': (painter, { intent }) => painter.write([pdfName(intent)], 'ri'),
} satisfies Partial<Handlers>;
