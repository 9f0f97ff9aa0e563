import { readFileSync } from 'node:fs';
import { renderPdf } from 'platen-pdf';

console.log(JSON.stringify(Array.from(await renderPdf(readFileSync(`public/${process.argv[2]}.json`)))));
