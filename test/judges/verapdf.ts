import { execFileSync, spawnSync } from 'node:child_process';
import { basename, delimiter, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { amongFiles, onPath } from './system.js';

const PREFIX = fileURLToPath(new URL('../../node_modules/.cache/verapdf', import.meta.url));
const found = () => process.env.VERAPDF || onPath(['verapdf', `${PREFIX}/bin/verapdf`]);

/** Debian has no veraPDF, so it must be there already or come from conda-forge. */
export const hasVerapdf = Boolean(found() ?? onPath(['micromamba']));

function program(): string {
  if (!found()) execFileSync('micromamba', ['create', '-qy', '-p', PREFIX, '-c', 'conda-forge', 'verapdf']);
  return found() as string;
}

/** The rules that each file breaks, for a standard such as `pdf/a-2b`. Java starts once for all the files. */
export function verapdf(standard: string, files: Record<string, Uint8Array>): Record<string, string[]> {
  const names = Object.keys(files);
  const flavour = standard.replace(/^pdf\/(a-)?|-/g, '');
  const command = program();
  // conda-forge's build has its Java beside it.
  const env = { ...process.env, PATH: `${dirname(command)}${delimiter}${process.env.PATH}` };
  const numbered = Object.fromEntries(names.map((name, index) => [`${index}.pdf`, files[name]]));
  const { stdout, stderr } = amongFiles(numbered, (cwd) =>
    spawnSync(command, ['--format', 'json', '--flavour', flavour, '.'], {
      cwd,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    }),
  );
  if (!stdout?.startsWith('{')) throw new Error(`veraPDF gave no report: ${stderr}`);
  const faults = Object.fromEntries(names.map((name) => [name, ['veraPDF did not report on it']]));
  for (const { itemDetails, validationResult, taskException } of JSON.parse(stdout).report.jobs) {
    faults[names[Number.parseInt(basename(itemDetails.name), 10)]] = validationResult
      ? validationResult[0].details.ruleSummaries.map(
          ({ clause, testNumber, checks }) =>
            `${clause}-${testNumber}: ${checks[0].errorMessage} at ${checks[0].context}`,
        )
      : [taskException?.exceptionMessage ?? 'veraPDF could not read it'];
  }
  return faults;
}
