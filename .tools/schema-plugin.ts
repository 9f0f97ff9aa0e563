import { fileURLToPath } from 'node:url';
import { type Plugin, runnerImport } from 'vite';

const ID = '\0platen-pdf/schema';
const SOURCE: string = fileURLToPath(new URL('../lib/json/json-schema.ts', import.meta.url));

/** Lets the playground and the tests import `platen-pdf/schema.json` without a build of the package. */
export const schemaPlugin: Plugin = {
  name: 'platen-schema',
  enforce: 'pre',
  resolveId: (specifier) => (specifier === 'platen-pdf/schema.json' ? ID : undefined),
  async load(id) {
    if (id !== ID) return undefined;
    const { module } = await runnerImport<{ jsonSchema(): object }>(SOURCE);
    return `export default ${JSON.stringify(module.jsonSchema())};`;
  },
};
