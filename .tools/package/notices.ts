import { readdirSync, readFileSync } from 'node:fs';

const RULE: string = '-'.repeat(79);

function packageNotice(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  if (/GPL|MPL|EPL/.test(license)) throw new Error(`${name} is under ${license}; nothing copyleft may be bundled`);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [`By ${author?.name ?? author}`])].join(
    '\n\n',
  );
}

/** Embedded wasm and data have no module of their package in the bundle, so their notices are kept as files. */
function embeddedNotices(): string[] {
  const folder = '.tools/licenses';
  return readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
}

/** The licences of all that the package holds but we did not write. */
export function notices(moduleIds: string[]): string {
  const folders = moduleIds.flatMap(
    (id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? [],
  );
  const sections = [...[...new Set(folders)].sort().map(packageNotice), ...embeddedNotices()];
  return `${['platen-pdf includes the following work of others.', ...sections].join(`\n\n${RULE}\n\n`)}\n`;
}
