// Builds the site once for all the tests of this folder, below a sub-path of the server's root.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { run, tool } from '../../package/project.js';

export default async function setup({ provide }: TestProject) {
  const root = mkdtempSync(join(tmpdir(), 'platen-playground-'));
  const output = join(root, 'tools/pdf');
  await run('.', tool('vite'), ['build', 'playground', '--config', 'vite.config.ts', '--outDir', output]);
  provide('siteRoot', root);
  return () => rmSync(root, { recursive: true });
}
