import type { LayerInit } from '../../document/schema/layer.js';
import type { ReadOptions } from '../../extract/content/page-content.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { PdfDirect } from '../../object/value.js';
import type { GraphicsStateInit } from '../../ops/schema/graphics-state.js';
import type { Op } from '../../ops/schema/ops.js';
import type { XObjectJson } from '../schema.js';
import type { NamedSpace } from './colors.js';
import type { FontTable } from './fonts.js';
import type { RawObjects } from './raw-objects.js';
import type { ResourceTable } from './resource-table.js';

/** What the pages and forms of one document share while they become op JSON. */
export interface ExportContext {
  readonly options: ReadOptions;
  readonly raw: RawObjects;
  readonly fonts: FontTable;
  readonly xobjects: ResourceTable<XObjectJson>;
  readonly states: ResourceTable<GraphicsStateInit>;
  readonly profiles: ResourceTable<string>;
  readonly layers: ResourceTable<LayerInit>;
  /** The ids of the optional content groups that are layers. */
  readonly layerIds: Map<PdfDict, string>;
  readonly spaces: Map<PdfDirect, NamedSpace | undefined>;
  /** The op that draws each XObject, or `undefined` while a form's own content is being read. */
  readonly placements: Map<PdfStream, Op | undefined>;
}
