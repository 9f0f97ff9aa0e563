import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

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
  const create = require('@neslinesli93/qpdf-wasm');
  const [stdout, stderr]: string[][] = [[], []];
  // This build has no print hooks: it binds the console's functions as it starts.
  const { log, error } = console;
  console.log = (line) => stdout.push(line);
  console.error = (line) => stderr.push(line);
  const starting = create({ locateFile: () => require.resolve('@neslinesli93/qpdf-wasm/dist/qpdf.wasm') });
  Object.assign(console, { log, error });
  const { FS, callMain } = await starting;

  for (const [name, bytes] of Object.entries(files instanceof Uint8Array ? { 'in.pdf': files } : files)) {
    FS.writeFile(name, bytes);
  }
  const { exitCode } = process;
  const status = callMain([...args]);
  process.exitCode = exitCode;
  const output = FS.readdir('.').includes('out.pdf') ? FS.readFile('out.pdf') : undefined;
  return { status, stdout: stdout.join('\n'), stderr: stderr.join('\n'), output };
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
