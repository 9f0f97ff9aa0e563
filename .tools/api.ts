// Records the public API after a deliberate change: the report that CI compares, and package.json's exports.
import { readFileSync, writeFileSync } from 'node:fs';
import { API_REPORT, apiReport } from './package/api-report.js';
import { exportsMap } from './package/entries.js';

const manifest: object = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync('package.json', `${JSON.stringify({ ...manifest, exports: exportsMap() }, null, 2)}\n`);
writeFileSync(API_REPORT, apiReport());
