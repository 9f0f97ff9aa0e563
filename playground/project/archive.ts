// A project as a ZIP file. docs/playground.md gives the layout.
import { strFromU8, strToU8, type Unzipped, unzipSync, type Zippable, zipSync } from 'fflate';
import { checkVersion, FORMAT_VERSION, type Project } from './project.js';

const MANIFEST = 'project.json';
const ASSETS = 'assets/';
/** Far above any real project, and below what ends a tab. */
const MAX_BYTES: number = 512 * 2 ** 20;

export function packProject({ name, mode, source, assets }: Project): Uint8Array<ArrayBuffer> {
  const files: Zippable = {
    [MANIFEST]: strToU8(JSON.stringify({ formatVersion: FORMAT_VERSION, name, mode })),
    [`document.${mode}`]: strToU8(source),
  };
  for (const [asset, bytes] of assets) files[ASSETS + asset] = bytes;
  // A fixed date gives the same project the same link.
  return zipSync(files, { mtime: new Date(2000, 0, 1) }) as Uint8Array<ArrayBuffer>;
}

function unzip(bytes: Uint8Array, subject: string): Unzipped {
  let total = 0;
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        total += originalSize;
        if (total > MAX_BYTES) throw new RangeError();
        return !/(^|\/)(__MACOSX\/|\.DS_Store$)|\/$/.test(name);
      },
    });
  } catch (cause) {
    const fault = total > MAX_BYTES ? `unpacks to more than ${MAX_BYTES / 2 ** 20} MB` : 'is cut short or damaged';
    throw new Error(`${subject} ${fault}.`, { cause });
  }
}

function readManifest(bytes: Uint8Array | undefined): Record<string, unknown> {
  try {
    return { ...JSON.parse(bytes ? strFromU8(bytes) : '') };
  } catch {
    return {};
  }
}

export function unpackProject(bytes: Uint8Array, subject: string): Project {
  const files = unzip(bytes, subject);
  // Zipping an unpacked project again puts it in a folder.
  const manifests = Object.keys(files).filter((path) => path === MANIFEST || path.endsWith(`/${MANIFEST}`));
  const root = manifests.sort((a, b) => a.length - b.length)[0]?.slice(0, -MANIFEST.length) ?? '';
  const { formatVersion, name, mode } = readManifest(files[root + MANIFEST]);
  checkVersion(formatVersion, subject);
  if (mode !== 'json' && mode !== 'html') throw new Error(`${subject} has an unknown mode in ${MANIFEST}.`);
  const source = files[`${root}document.${mode}`];
  if (!source) throw new Error(`${subject} has no document.${mode}.`);
  const assets = new Map<string, Uint8Array>();
  for (const [path, file] of Object.entries(files)) {
    if (path.startsWith(root + ASSETS)) assets.set(path.slice((root + ASSETS).length), file);
  }
  return { name: typeof name === 'string' ? name : 'Untitled', mode, source: strFromU8(source), assets, foreign: true };
}
