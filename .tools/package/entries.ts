import { existsSync, readdirSync } from 'node:fs';

export interface Entry {
  /** The key in package.json's `exports`. */
  subpath: string;
  /** The path below lib/ and dist/, without its extension. */
  stem: string;
}

/** lib/index.ts is `platen-pdf`, and each lib/x/index.ts is `platen-pdf/x`. */
export function entries(): Entry[] {
  const folders = readdirSync('lib').filter((name) => existsSync(`lib/${name}/index.ts`));
  return [{ subpath: '.', stem: 'index' }, ...folders.map((name) => ({ subpath: `./${name}`, stem: `${name}/index` }))];
}

/** What package.json's `exports` must be. */
export function exportsMap(): Record<string, unknown> {
  const code = entries().map(({ subpath, stem }) => [
    subpath,
    { types: `./dist/types/${stem}.d.ts`, workerd: `./dist/${stem}.workerd.js`, default: `./dist/${stem}.js` },
  ]);
  return {
    ...Object.fromEntries(code),
    './wasm/*.wasm': './dist/wasm/*.wasm',
    './schema.json': './dist/schema.json',
    './package.json': './package.json',
  };
}
