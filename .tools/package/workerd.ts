import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { entries } from './entries.js';

/** workerd forbids compiling wasm from bytes, so there each entry first imports the kernels as modules. */
export function writeWorkerdEntries(kernels: string[]): void {
  mkdirSync('dist/wasm');
  for (const name of kernels) copyFileSync(`lib/kernel/generated/${name}.wasm`, `dist/wasm/${name}.wasm`);
  const lines = [
    `import { useWasmModules } from './index.js';`,
    ...kernels.map((name, index) => `import kernel${index} from './wasm/${name}.wasm';`),
    `useWasmModules({ ${kernels.map((name, index) => `'${name}': kernel${index}`).join(', ')} });`,
  ];
  writeFileSync('dist/kernels.workerd.js', `${lines.join('\n')}\n`);
  for (const { subpath, stem } of entries()) {
    const root = subpath === '.' ? '.' : '..';
    writeFileSync(`dist/${stem}.workerd.js`, `import '${root}/kernels.workerd.js';\nexport * from './index.js';\n`);
  }
}
