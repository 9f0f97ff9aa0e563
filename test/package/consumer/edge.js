import { renderPdf } from 'platen-pdf';

export default {
  async fetch(request) {
    return new Response(await renderPdf(await request.text()));
  },
};
