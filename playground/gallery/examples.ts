import type { DocumentJson } from 'platen-pdf';
import { formatJson } from '../project/format-json.js';
import type { Mode, Project } from '../project/project.js';

export interface Example {
  name: string;
  summary: string;
  mode: Mode;
  load(): Promise<{ source: DocumentJson | string; assets?: Record<string, string> }>;
}

const BLANK: DocumentJson = {
  pages: [{ size: 'a4', ops: [{ type: 'draw-text', data: { text: 'Hello, world', x: 72, y: 740, size: 32 } }] }],
};

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Invoice',
    summary: 'Fonts, a table, a logo and a link',
    mode: 'json',
    load: () => import('./examples/invoice.js'),
  },
  {
    name: 'Annual report',
    summary: 'Charts from paths and gradients',
    mode: 'json',
    load: () => import('./examples/report.js'),
  },
  {
    name: 'Certificate',
    summary: 'A pattern, foil and centred type',
    mode: 'json',
    load: () => import('./examples/certificate.js'),
  },
  {
    name: 'Many scripts',
    summary: 'Shaping, direction and fallback fonts',
    mode: 'json',
    load: () => import('./examples/scripts.js'),
  },
  { name: 'Form', summary: 'Fields that readers fill in', mode: 'json', load: () => import('./examples/form.js') },
  {
    name: 'Print piece',
    summary: 'Layers, a spot colour and bleed',
    mode: 'json',
    load: () => import('./examples/print.js'),
  },
  {
    name: 'SVG poster',
    summary: 'A drawing that stays vectors',
    mode: 'json',
    load: () => import('./examples/poster.js'),
  },
  {
    name: 'HTML report',
    summary: 'CSS with page margins and counters',
    mode: 'html',
    load: async () => ({ source: (await import('./examples/field-report.html?raw')).default }),
  },
  {
    name: 'Every op',
    summary: 'The whole vocabulary on one page',
    mode: 'json',
    load: () => import('./examples/every-op.js'),
  },
  {
    name: 'Blank page',
    summary: 'One line of text to start from',
    mode: 'json',
    load: async () => ({ source: BLANK }),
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
