export { cropPage, movePage, reorderPages, rotatePage } from './assemble/arrange.js';
export { embedPage } from './assemble/embed.js';
export { type CopyOptions, copyPages, extractPages, type MergeOptions, mergePdfs, splitPdf } from './assemble/merge.js';
export { removePages } from './assemble/remove.js';
export { type ResizeOptions, resizePages } from './assemble/resize.js';
export type { PdfSource } from './assemble/sources.js';
export type { BytesInput } from './base/bytes.js';
export { PdfError, type PdfErrorCode, type PdfWarning } from './base/error.js';
export type { Point, Rect } from './base/geometry.js';
export type { JobOptions, Progress } from './base/job.js';
export type { Limits } from './base/limits.js';
export type { EncryptionAlgorithm, EncryptionInfo, EncryptionOptions } from './crypt/options.js';
export type { Permissions } from './crypt/permissions.js';
export {
  type Attachment,
  type AttachmentOptions,
  addAttachment,
  getAttachments,
  removeAttachment,
} from './document/attachments.js';
export { type CreateOptions, createPdf } from './document/create.js';
export { addDestinations } from './document/destinations.js';
export type { ImageOptions, PdfDocument, Picture, Resource, ResourceOptions } from './document/document.js';
export type { FileInput, Resolve } from './document/file-input.js';
export { layoutText, type TextLayout, type TextLine } from './document/layout-text.js';
export { type LoadOptions, loadPdf } from './document/load.js';
export type { Metadata } from './document/metadata.js';
export { setBookmarks } from './document/outline.js';
export type { DrawOptions, PdfPage } from './document/page.js';
export { getPageLabels, setPageLabels } from './document/page-labels.js';
export { getBookmarks } from './document/read-outline.js';
export type { PdfVersion, SaveOptions } from './document/save/options.js';
export type { Bookmark, PageLabel, ViewerPreferences } from './document/schema/features.js';
export type { LayerInit } from './document/schema/layer.js';
export type { MetadataInit } from './document/schema/metadata.js';
export type { PageInit, PageSize } from './document/schema/page.js';
export { type StreamingPdf, type StreamOptions, streamPdf } from './document/stream.js';
export { addScripts, setViewerPreferences } from './document/viewer.js';
export { type ExtractedText, extractText, type TextRun } from './extract/extract-text.js';
export { type ReplaceOptions, replaceText } from './extract/replace-text.js';
export { searchText, type TextMatch } from './extract/search-text.js';
export type { ImageInput, RawPixels } from './image/image.js';
export { fromJson, type JsonOptions, type RenderOptions, renderPdf } from './json/from-json.js';
export type { JsonInput } from './json/parse.js';
export type { DocumentJson } from './json/schema.js';
export { toJson } from './json/to-json.js';
export { useWasmModules } from './kernel/kernel.js';
export type { GraphicsStateInit } from './ops/schema/graphics-state.js';
export type { Action, Destination, PageView } from './ops/schema/link.js';
export type { Op } from './ops/schema/ops.js';
export type { Color, Paint } from './ops/schema/paint.js';
export type { TextBlock, TextSpan } from './ops/schema/text-ops.js';
export type { GroupInit } from './ops/schema/xobject.js';
export { type LoadedFont, type LoadFontOptions, loadFont } from './ops/text/loaded-font.js';
export type { AddFontOptions, PdfFont, ShapedGlyph, ShapingOptions } from './ops/text/pdf-font.js';
