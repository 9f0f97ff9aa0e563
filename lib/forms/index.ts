export { addAnnotations, flattenAnnotations, getAnnotations, removeAnnotations } from './annotations/api.js';
export type { Annotation } from './annotations/describe.js';
export type { FormField } from './fields/describe.js';
export type { FieldValue, FillOptions } from './fields/fill.js';
export type { FlattenOptions } from './fields/flatten.js';
export { getForm, type PdfForm } from './form.js';
export type { AnnotationInit } from './schema/annotations.js';
export type { FieldInit } from './schema/fields.js';
