import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { createProject, install, run } from './project.js';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
    /** A project outside the checkout, with the tarball installed. */
    project: string;
  }
}

/** Builds and packs once for all the tests of this folder. */
export default async function setup({ provide }: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'platen-package-'));
  await run('.', 'npm', ['pack', '--pack-destination', folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  const project = createProject(join(folder, 'project'));
  await install(project, tarball);
  provide('tarball', tarball);
  provide('project', project);
  return () => rmSync(folder, { recursive: true, force: true });
}
