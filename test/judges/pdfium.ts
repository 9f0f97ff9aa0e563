import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { WrappedPdfiumModule } from '@embedpdf/pdfium';
import type { Judge, ReadOptions } from './judge.js';

const FPDF_ANNOT = 0x01;
const FPDF_REVERSE_BYTE_ORDER = 0x10;

let loading: Promise<WrappedPdfiumModule> | undefined;

async function load() {
  const { init } = await import('@embedpdf/pdfium');
  const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('@embedpdf/pdfium/pdfium.wasm'));
  const api = await init({ wasmBinary });
  api.PDFiumExt_Init();
  return api;
}

async function withPdfium<T>(
  pdf: Uint8Array,
  use: (doc: number, api: WrappedPdfiumModule) => T,
  { password = '' }: ReadOptions = {},
): Promise<T> {
  loading ??= load();
  const api = await loading;
  const address = api.pdfium.wasmExports.malloc(pdf.length);
  api.pdfium.HEAPU8.set(pdf, address);
  const doc = api.FPDF_LoadMemDocument(address, pdf.length, password);
  try {
    if (!doc) throw new Error(`PDFium cannot open the file: error ${api.FPDF_GetLastError()}`);
    return use(doc, api);
  } finally {
    api.FPDF_CloseDocument(doc);
    api.pdfium.wasmExports.free(address);
  }
}

type PageUser<T> = (api: WrappedPdfiumModule, page: number, form: number) => T;

function withPage<T>(pdf: Uint8Array, options: ReadOptions, use: PageUser<T>) {
  const usePage = (doc: number, api: WrappedPdfiumModule) => {
    const formInfo = api.PDFiumExt_OpenFormFillInfo();
    const form = api.PDFiumExt_InitFormFillEnvironment(doc, formInfo);
    const page = api.FPDF_LoadPage(doc, options.page ?? 0);
    try {
      if (!page) throw new Error('PDFium cannot load the page');
      api.FORM_OnAfterLoadPage(page, form);
      return use(api, page, form);
    } finally {
      api.FORM_OnBeforeClosePage(page, form);
      api.FPDF_ClosePage(page);
      api.PDFiumExt_ExitFormFillEnvironment(form);
      api.PDFiumExt_CloseFormFillInfo(formInfo);
    }
  };
  return withPdfium(pdf, usePage, options);
}

export const pdfium: Judge = {
  name: 'PDFium',

  render: (pdf, options = {}) =>
    withPage(pdf, options, (api, page, form) => {
      const { scale = 1 } = options;
      const width = Math.ceil(api.FPDF_GetPageWidthF(page) * scale);
      const height = Math.ceil(api.FPDF_GetPageHeightF(page) * scale);
      const bitmap = api.FPDFBitmap_Create(width, height, 1);
      const flags = FPDF_ANNOT | FPDF_REVERSE_BYTE_ORDER;
      api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
      api.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, flags);
      api.FPDF_FFLDraw(form, bitmap, page, 0, 0, width, height, 0, flags);
      const address = api.FPDFBitmap_GetBuffer(bitmap);
      const data = api.pdfium.HEAPU8.slice(address, address + width * height * 4);
      api.FPDFBitmap_Destroy(bitmap);
      return { width, height, scale, data };
    }),

  text: (pdf, options = {}) =>
    withPage(pdf, options, (api, page) => {
      const textPage = api.FPDFText_LoadPage(page);
      const count = api.FPDFText_CountChars(textPage);
      const address = api.pdfium.wasmExports.malloc(count * 4 + 2);
      const written = api.FPDFText_GetText(textPage, 0, count, address);
      const units = api.pdfium.HEAPU8.slice(address, address + Math.max(0, written - 1) * 2);
      api.pdfium.wasmExports.free(address);
      api.FPDFText_ClosePage(textPage);
      return new TextDecoder('utf-16le').decode(units).replaceAll('\r\n', '\n').trim();
    }),

  pageCount: (pdf, options) => withPdfium(pdf, (doc, api) => api.FPDF_GetPageCount(doc), options),
};
