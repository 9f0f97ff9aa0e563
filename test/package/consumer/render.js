import { renderPdf } from 'platen-pdf';

export async function render(name) {
  const response = await fetch(`/${name}.json`);
  return Array.from(await renderPdf(await response.text()));
}
