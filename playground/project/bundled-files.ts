// The fonts of the gallery. Links and drafts give them by name alone, so a name here can never go or change its face.
import arabic from '@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf?url';
import devanagari from '@expo-google-fonts/noto-sans-devanagari/400Regular/NotoSansDevanagari_400Regular.ttf?url';
import hebrew from '@expo-google-fonts/noto-sans-hebrew/400Regular/NotoSansHebrew_400Regular.ttf?url';
import thai from '@expo-google-fonts/noto-sans-thai/400Regular/NotoSansThai_400Regular.ttf?url';
import frauncesItalic from '@fontsource/fraunces/files/fraunces-latin-400-italic.woff?url';
import fraunces from '@fontsource/fraunces/files/fraunces-latin-600-normal.woff?url';
import cyrillic from '@fontsource/inter/files/inter-cyrillic-400-normal.woff?url';
import greek from '@fontsource/inter/files/inter-greek-400-normal.woff?url';
import inter from '@fontsource/inter/files/inter-latin-400-normal.woff?url';
import interSemibold from '@fontsource/inter/files/inter-latin-600-normal.woff?url';
import latinExtended from '@fontsource/inter/files/inter-latin-ext-400-normal.woff?url';
import mono from '@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff?url';
import japanese from '@fontsource-variable/noto-sans-jp/files/noto-sans-jp-119-wght-normal.woff2?url';
import type { Assets, Project } from './project.js';

export const BUNDLED_FILES: ReadonlyMap<string, string> = new Map([
  ['Inter.woff', inter],
  ['Inter-SemiBold.woff', interSemibold],
  ['Inter-LatinExtended.woff', latinExtended],
  ['Inter-Cyrillic.woff', cyrillic],
  ['Inter-Greek.woff', greek],
  ['Fraunces-SemiBold.woff', fraunces],
  ['Fraunces-Italic.woff', frauncesItalic],
  ['JetBrainsMono.woff', mono],
  ['NotoSansArabic.ttf', arabic],
  ['NotoSansDevanagari.ttf', devanagari],
  ['NotoSansHebrew.ttf', hebrew],
  ['NotoSansThai.ttf', thai],
  ['NotoSansJP-Kana.woff2', japanese],
]);

const fetched: Map<string, Uint8Array> = new Map();

/** One of the project's assets, or else one of the playground's fonts. No other name is ever fetched. */
export async function findFile(assets: Assets, reference: string): Promise<Uint8Array | undefined> {
  const name = assets.has(reference) ? reference : plainName(reference);
  const url = BUNDLED_FILES.get(name);
  if (assets.has(name) || !url) return assets.get(name);
  if (!fetched.has(name)) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    fetched.set(name, new Uint8Array(await response.arrayBuffer()));
  }
  return fetched.get(name);
}

/** HTML gives `img/my%20logo.png?v=2` for a file that is dropped in as `my logo.png`. */
function plainName(reference: string): string {
  const name = reference.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The project with the bundled fonts that it names among its assets, so that it renders without the playground. */
export async function selfContained(project: Project): Promise<Project> {
  const assets = new Map(project.assets);
  for (const name of BUNDLED_FILES.keys()) {
    const file = project.source.includes(name) && (await findFile(assets, name));
    if (file) assets.set(name, file);
  }
  return { ...project, assets };
}
