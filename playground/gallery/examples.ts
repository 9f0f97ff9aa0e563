import type { DocumentJson } from 'platen-pdf';
import { formatJson } from '../project/format-json.js';
import type { Mode, Project } from '../project/project.js';

export interface Example {
  name: string;
  summary: string;
  mode: Mode;
  load(): Promise<{ source: DocumentJson | string; assets?: Record<string, string> }>;
}

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Invoice',
    summary: 'Fonts, a table, a logo and a link',
    mode: 'json',
    load: () => import('./examples/invoice.js'),
  },
];

export async function openExample({ name, mode, load }: Example): Promise<Project> {
  const { source, assets = {} } = await load();
  return {
    name,
    mode,
    source: typeof source === 'string' ? source : formatJson(source),
    assets: new Map(Object.entries(assets).map(([file, text]) => [file, new TextEncoder().encode(text)])),
  };
}
