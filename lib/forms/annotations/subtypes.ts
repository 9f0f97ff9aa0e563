import type { AnnotationInit } from '../schema/annotations.js';

/** The /Subtype of each kind of annotation (ISO 32000 12.5.6). */
export const SUBTYPES: Readonly<Record<AnnotationInit['type'], string>> = {
  link: 'Link',
  note: 'Text',
  'free-text': 'FreeText',
  highlight: 'Highlight',
  underline: 'Underline',
  'strike-out': 'StrikeOut',
  squiggly: 'Squiggly',
  rect: 'Square',
  ellipse: 'Circle',
  line: 'Line',
  polygon: 'Polygon',
  polyline: 'PolyLine',
  ink: 'Ink',
  stamp: 'Stamp',
  'file-attachment': 'FileAttachment',
};
