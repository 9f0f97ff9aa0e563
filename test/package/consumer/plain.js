import { renderPdf } from './node_modules/platen-pdf/dist/index.js';

globalThis.render = async (name) => Array.from(await renderPdf(await (await fetch(`/${name}.json`)).blob()));

// For a browser that no driver controls.
if (location.search === '?post') {
  const results = {};
  for (const name of ['invoice', 'greeting']) results[name] = await globalThis.render(name).catch(String);
  await fetch('/', { method: 'POST', body: JSON.stringify(results) });
}
