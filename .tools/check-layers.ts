// Holds the rule of docs/architecture.md: a file imports from its own folder or from a lower layer.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const LAYERS: string[][] = [
  ['base'],
  ['kernel', 'color'],
  ['object', 'font', 'image'],
  ['filter', 'crypt', 'text', 'css', 'dictionaries'],
  ['writer', 'reader'],
  ['ops'],
  ['document'],
  ['extract'],
  ['forms'],
  ['assemble', 'conformance'],
  ['svg'],
  ['html'],
  ['json'],
  ['index.ts', 'objects'],
  ['worker', 'printpdf'],
];

/** The one import that goes up: `save` loads the checker for a document that claims a standard. */
const UPWARD = [join('lib', 'document', 'save', 'save.ts'), '../../conformance/claims.js'];

const IMPORT: RegExp = /(?:from |import\(|^import )'([^']+)'/gm;

function layerOf(folder: string): number {
  return LAYERS.findIndex((folders) => folders.includes(folder));
}

function faultOf(file: string, specifier: string, isLazy: boolean): string | undefined {
  if (isLazy && file === UPWARD[0] && specifier === UPWARD[1]) return undefined;
  const [area, folder] = file.split(sep);
  if (!specifier.startsWith('.')) {
    return area === 'lib' && /^(node:|platen-pdf)/.test(specifier) ? `imports ${specifier}` : undefined;
  }
  const [targetArea, target] = relative('.', join(dirname(file), specifier.replace(/\.js$/, '.ts'))).split(sep);
  if (area === 'playground') return targetArea === 'lib' ? `imports ${specifier}, not an entry point` : undefined;
  if (targetArea !== 'lib') return `imports ${specifier} from outside lib`;
  if (layerOf(folder) < 0) return 'is in a folder without a layer';
  return target === folder || layerOf(target) < layerOf(folder)
    ? undefined
    : `imports ${target}, which is not below it`;
}

const faults: string[] = [];
for (const entry of ['lib', 'playground']) {
  for (const name of readdirSync(entry, { recursive: true, encoding: 'utf8' })) {
    if (!/\.tsx?$/.test(name) || name.startsWith('dist')) continue;
    const file = join(entry, name);
    for (const [statement, specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const fault = faultOf(file, specifier, statement.startsWith('import('));
      if (fault) faults.push(`${file} ${fault}`);
    }
  }
}
for (const fault of faults) console.error(fault);
process.exit(faults.length > 0 ? 1 : 0);
