// Where a file says which standards it meets.

export const CLAIM_NAMESPACES = {
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
  pdfxid: 'http://www.npes.org/pdfx/ns/id/',
  pdfx: 'http://ns.adobe.com/pdfx/1.3/',
  pdfvtid: 'http://www.npes.org/pdfvt/ns/id/',
};

// biome-ignore format: a table
export const CLAIM_PROPERTIES: readonly string[] = [
  'pdfaid:part', 'pdfaid:conformance', 'pdfaid:rev', 'pdfaid:amd', 'pdfaid:corr',
  'pdfuaid:part', 'pdfuaid:rev', 'pdfuaid:amd', 'pdfuaid:corr',
  'pdfxid:GTS_PDFXVersion', 'pdfx:GTS_PDFXVersion', 'pdfx:GTS_PDFXConformance',
  'pdfvtid:GTS_PDFVTVersion', 'pdfvtid:GTS_PDFVTModDate',
];

/** In the information dictionary. */
export const CLAIM_KEYS: readonly string[] = ['GTS_PDFXVersion', 'GTS_PDFXConformance', 'GTS_PDFVTVersion'];
