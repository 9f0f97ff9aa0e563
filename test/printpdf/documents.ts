// Documents as printpdf's own code writes them.
export const rect = (x, y, width, height) => ({ x, y, width, height });
export const rgb = (r, g, b) => ({ type: 'rgb', data: { r, g, b, iccProfile: null } });
export const points = (...list: [number, number, boolean?][]) =>
  list.map(([x, y, bezier = false]) => ({ p: { x, y }, bezier }));
export const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

const EPOCH = '1970-01-01 0:00:00.0 +00:00:00';

export function printpdfDocument(ops: unknown[], resources = {}, bookmarks = {}) {
  const box = { ...rect(0, 0, 200, 200), mode: null, windingOrder: null };
  return {
    metadata: {
      info: {
        trapped: false,
        version: 1,
        creationDate: '2025-03-17 10:30:00.000 +01:00:00',
        modificationDate: EPOCH,
        metadataDate: EPOCH,
        conformance: { identifier: '', allows3dContent: false, requiresXmpMetadata: false },
        documentTitle: 'From printpdf',
        author: '',
        creator: '',
        producer: '',
        keywords: [],
        subject: '',
        identifier: '',
      },
    },
    resources: { fonts: {}, xobjects: {}, extgstates: {}, layers: {}, ...resources },
    bookmarks,
    pages: [{ mediaBox: box, trimBox: box, cropBox: box, ops }],
  };
}
