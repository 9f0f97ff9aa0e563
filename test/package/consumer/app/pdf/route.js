import { renderPdf } from 'platen-pdf';

export async function POST(request) {
  return new Response(await renderPdf(await request.text()));
}
