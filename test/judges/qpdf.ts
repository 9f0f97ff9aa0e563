import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { amongFiles, systemProgram } from './system.js';

export interface QpdfResult {
  /** 0 is clean, 3 means warnings and 2 errors. */
  status: number;
  stdout: string;
  stderr: string;
  /** The file written as `out.pdf`, if any. */
  output?: Uint8Array;
}

/** Runs qpdf among `files`; plain bytes are `in.pdf`. For example `qpdf(['--qdf', 'in.pdf', 'out.pdf'], bytes)`. */
export async function qpdf(args: string[], files: Uint8Array | Record<string, Uint8Array> = {}): Promise<QpdfResult> {
  const program = systemProgram('QPDF', ['qpdf'], 'qpdf');
  return amongFiles(files instanceof Uint8Array ? { 'in.pdf': files } : files, (cwd) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
    if (status === null) throw error ?? new Error(`qpdf was stopped: ${stderr}`);
    const written = join(cwd, 'out.pdf');
    const output = existsSync(written) && statSync(written).size ? new Uint8Array(readFileSync(written)) : undefined;
    return { status, stdout: stdout.trimEnd(), stderr: stderr.trimEnd(), output };
  });
}

/** What `qpdf --check` objects to, a line each: `expect(await qpdfCheck(bytes)).toEqual([])`. */
export async function qpdfCheck(pdf: Uint8Array, { password = '' } = {}): Promise<string[]> {
  const { status, stdout, stderr } = await qpdf(['--check', `--password=${password}`, 'in.pdf'], pdf);
  return status === 0 ? [] : (stderr || stdout).split('\n');
}

/** qpdf's view of the file: pages, outlines, acroform, attachments, encrypt and, under `qpdf`, every object. */
export async function qpdfJson(pdf: Uint8Array, { password = '' } = {}) {
  const { output, stderr } = await qpdf(['--json', `--password=${password}`, 'in.pdf', 'out.pdf'], pdf);
  if (!output) throw new Error(stderr);
  return JSON.parse(new TextDecoder().decode(output));
}

/** Every object that the trailer leads to, as qpdf writes it. */
export async function syntaxOf(pdf: Uint8Array) {
  const { output } = await qpdf(['--qdf', '--object-streams=disable', 'in.pdf', 'out.pdf'], pdf);
  return Buffer.from(output).toString('latin1');
}
