import type { Plugin } from 'vite';
import { notices } from './package/notices.js';

const moduleIds: Set<string> = new Set();

/** Workers are bundled apart, so this goes among their plugins too. */
export const collectModules: Plugin = {
  name: 'platen-collect-modules',
  apply: 'build',
  renderChunk(_, chunk) {
    for (const id of chunk.moduleIds) if (!id.startsWith('\0')) moduleIds.add(id);
  },
};

/** Gives the playground a licenses.txt, for the code and the fonts of others that it serves. */
export const licensesPlugin: Plugin = {
  ...collectModules,
  name: 'platen-licenses',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: notices([...moduleIds]) });
  },
};
