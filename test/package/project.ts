import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { serve } from '../judges/server.js';
import { greeting, invoice } from './documents.js';

/** The environment of a user's shell: without what npm and Vitest set for us. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST.*|npm_(package|lifecycle|config_local).*)$/.test(name),
  ),
);

export async function run(cwd: string, command: string, args: string[], more = {}): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...env, ...more }, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Starts a program that runs until the returned function stops it with its children. */
export function start(cwd: string, command: string, args: string[], more = {}): () => Promise<void> {
  const child = spawn(command, args, { cwd, env: { ...env, ...more }, detached: true, stdio: ['ignore', 'ignore', 2] });
  const ended = once(child, 'exit');
  return async () => {
    if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
    await ended;
  };
}

export async function freePort(): Promise<number> {
  const { port, close } = await serve([]);
  close();
  return port;
}

/** One of our development tools. */
export function tool(name: string): string {
  return join(process.cwd(), 'node_modules/.bin', name);
}

/** Lays out a user's project with the sample documents in public/. Nothing is installed in it yet. */
export function createProject(folder: string): string {
  cpSync('test/package/consumer', folder, { recursive: true });
  mkdirSync(join(folder, 'public'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  for (const [name, make] of Object.entries({ invoice, greeting })) {
    writeFileSync(join(folder, `public/${name}.json`), JSON.stringify(make()));
  }
  return folder;
}

export async function install(project: string, ...packages: string[]): Promise<void> {
  await run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages]);
}
