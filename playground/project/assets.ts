import { applyEdits, findNodeAtLocation, modify, type ParseError, parseTree } from 'jsonc-parser';
import type { Project } from './project.js';

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.\w+$/, '');
}

function resourceFor(name: string): { kind: string; value: unknown; use: string } | undefined {
  if (/\.(ttf|otf|ttc|woff2?)$/i.test(name)) return { kind: 'fonts', value: name, use: 'the font' };
  if (/\.(icc|icm)$/i.test(name)) return { kind: 'iccProfiles', value: name, use: 'the ICC profile' };
  const type = /\.svg$/i.test(name) ? 'svg' : /\.(png|jpe?g|gif|webp|bmp|tiff?)$/i.test(name) && 'image';
  return type ? { kind: 'xobjects', value: { type, data: name }, use: 'the image' } : undefined;
}

/** Declares a file among op JSON's resources, under an id that is free. */
function declare(source: string, name: string): { source: string; advice: string } | undefined {
  const resource = resourceFor(name);
  const errors: ParseError[] = [];
  const root = parseTree(source, errors);
  if (!resource || !root || errors.length > 0) return undefined;
  const stem = stemOf(name).toLowerCase().replace(/\s+/g, '-');
  let id = stem;
  for (let n = 2; findNodeAtLocation(root, ['resources', resource.kind, id]); n++) id = `${stem}-${n}`;
  try {
    const formattingOptions = { insertSpaces: true, tabSize: 2, keepLines: true };
    const edits = modify(source, ['resources', resource.kind, id], resource.value, {
      formattingOptions,
      getInsertionIndex: () => 0,
    });
    return { source: applyEdits(source, edits), advice: `Added ${name} as ${resource.use} "${id}".` };
  } catch {
    // The resources are not objects, which the editor has underlined.
    return undefined;
  }
}

/** Adds or replaces an asset, and says how to use it. */
export function withAsset(project: Project, name: string, bytes: Uint8Array): { project: Project; advice: string } {
  const assets = new Map(project.assets).set(name, bytes);
  const isUsed = project.source.includes(project.mode === 'json' ? JSON.stringify(name) : name);
  const declared = project.mode === 'json' && !isUsed ? declare(project.source, name) : undefined;
  const place = project.mode === 'json' ? 'wherever op JSON takes a file' : 'in src, href or url()';
  return {
    project: { ...project, assets, source: declared?.source ?? project.source },
    advice: declared?.advice ?? (isUsed ? `Using ${name}.` : `Added ${name}. Give its name ${place}.`),
  };
}
