// Records a deliberate change of the public API: the report that CI compares, the exports, and the op reference.
import { readFileSync, writeFileSync } from 'node:fs';
import { OP_REFERENCE, opReference } from './op-reference.js';
import { API_REPORT, apiReport } from './package/api-report.js';
import { exportsMap } from './package/entries.js';

const manifest: object = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync('package.json', `${JSON.stringify({ ...manifest, exports: exportsMap() }, null, 2)}\n`);
writeFileSync(API_REPORT, apiReport());
writeFileSync(OP_REFERENCE, opReference());
