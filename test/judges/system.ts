import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export function onPath(commands: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = commands.flatMap((name) => (name.includes('/') ? name : folders.map((dir) => join(dir, name))));
  return candidates.find(existsSync);
}

/** The program named by the environment variable `setting`, or found on PATH, or else installed from Debian. */
export function systemProgram(setting: string, commands: string[], debianPackage: string): string {
  const found = process.env[setting] || onPath(commands);
  if (found) return found;
  const advice = `${commands[0]} was not found: install it, or set ${setting} to its path`;
  try {
    // Test files run in parallel, and apt refuses to run twice at once.
    const script = `apt-get update && apt-get install -y --no-install-recommends ${debianPackage}`;
    const command = ['flock', '/var/lock/platen-apt', 'env', 'DEBIAN_FRONTEND=noninteractive', 'sh', '-c', script];
    const [program, ...args] = process.getuid?.() === 0 ? command : ['sudo', '-n', ...command];
    execFileSync(program, args, { stdio: 'pipe', maxBuffer: 2 ** 26 });
  } catch (cause) {
    throw new Error(advice, { cause });
  }
  const installed = onPath(commands);
  if (!installed) throw new Error(advice);
  return installed;
}

/** Calls `run` with a folder that holds `files`, and removes the folder afterwards. */
export function amongFiles<T>(files: Record<string, Uint8Array>, run: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'platen-'));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    return run(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
