// A snippet for each op, made from the schema so that none can be missing or out of date.

/** As much of JSON Schema as op JSON's schema uses. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  const?: string;
  minimum?: number;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema | JsonSchema[];
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  if?: JsonSchema;
  then?: JsonSchema;
  definitions?: Record<string, JsonSchema>;
}

export interface Snippet {
  type: string;
  description: string;
  /** In Monaco's snippet syntax. */
  body: string;
}

/** Values that draw something to see, by key, or by op and key. */
// biome-ignore format: a table
const SAMPLES: Record<string, unknown> = {
  x: 72, y: 720, width: 120, height: 60, rx: 40, size: 14, pt: 2, lh: 18, percent: 100, limit: 10, tx: 0, ty: -18,
  font: 'helvetica', text: 'Hello', items: ['Hello'], col: '#c8401a', color: '#1c1b1a', fill: '#c8401a', dash: [6, 3],
  d: 'M 72 720 l 60 60 l 60 -60 z', tag: 'Span', key: 'n', id: 'id', layerId: 'id', gs: 'id', opacity: 0.5, ops: [],
  url: 'https://example.com', points: [{ x: 72, y: 720 }, { x: 132, y: 780 }, { x: 192, y: 720 }],
  cp: [[43, 'H']], cpk: [[0, 43, 'H']], bytes: [128], colorSpace: 'gray',
  link: { rect: { x: 72, y: 720, width: 120, height: 20 }, actions: { type: 'uri', data: 'https://example.com' } },
  'set-transformation-matrix.matrix': [1, 0, 0, 1, 0, 0], 'set-text-matrix.matrix': { translate: [72, 720] },
  'begin-inline-image.width': 1, 'begin-inline-image.height': 1,
};

/** Optional keys that most uses of an op want. */
const USUAL_KEYS: Record<string, string[]> = {
  'draw-text': ['x', 'y', 'size', 'color'],
  'draw-rect': ['fill'],
  'draw-ellipse': ['fill'],
  'draw-path': ['fill'],
  'draw-image': ['x', 'y', 'width'],
  'draw-group': ['opacity'],
  'draw-link': ['url'],
  'set-word-spacing': ['pt'],
  'begin-inline-image': ['width', 'height', 'colorSpace'],
};

function resolved(root: JsonSchema, schema: JsonSchema): JsonSchema {
  const target = schema.$ref
    ? root.definitions?.[schema.$ref.replace(/.*\//, '')]
    : (schema.anyOf ?? schema.allOf)?.[0];
  return target && !schema.properties ? resolved(root, target) : schema;
}

function sampleOf(root: JsonSchema, op: string, key: string, unresolved: JsonSchema): unknown {
  const given = SAMPLES[`${op}.${key}`] ?? SAMPLES[key];
  if (given !== undefined) return given;
  const { enum: choices, properties, required = [], type, minimum } = resolved(root, unresolved);
  if (choices) return choices[0];
  if (!properties) return { string: '', array: [], boolean: true, object: {} }[[type].flat()[0] ?? ''] ?? minimum ?? 0;
  const keys = [...required, ...((key === 'data' && USUAL_KEYS[op]) || [])];
  return Object.fromEntries(keys.map((name) => [name, sampleOf(root, op, name, properties[name])]));
}

/** JSON in which Tab steps from value to value. */
function withStops(sample: unknown): string {
  let stops = 0;
  const stop = (text: unknown): string => `\${${++stops}:${text}}`;
  const print = (value: unknown): string => {
    if (typeof value === 'string') return `"${stop(value)}"`;
    if (Array.isArray(value)) return `[${value.length > 0 ? value.map(print).join(', ') : stop('')}]`;
    if (typeof value !== 'object' || value === null) return stop(value);
    return `{ ${Object.entries(value)
      .map(([key, item]) => `"${key}": ${print(item)}`)
      .join(', ')} }`;
  };
  return print(sample);
}

export function opSnippets(root: JsonSchema): Snippet[] {
  return (root.definitions?.Op.allOf ?? []).map((variant) => {
    const type = variant.if?.properties?.type.const ?? '';
    const data = variant.then?.properties?.data ?? {};
    const hasData = variant.then?.required?.length || type in USUAL_KEYS;
    const rest = hasData ? `, "data": ${withStops(sampleOf(root, type, 'data', data))}` : '';
    return { type, description: data.description ?? '', body: `{ "type": "${type}"${rest} }` };
  });
}
