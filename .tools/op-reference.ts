// Writes op JSON's schema as the manual's reference page.
import { jsonSchema } from '../lib/json/json-schema.js';

/** The part of JSON Schema that schema.json uses. */
interface Node {
  $ref?: string;
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  items?: Node | Node[];
  anyOf?: Node[];
  allOf?: Node[];
  then?: Node;
  properties?: Record<string, Node>;
  additionalProperties?: Node | false;
  required?: string[];
  definitions?: Record<string, Node>;
}

export const OP_REFERENCE = 'docs/ops.md';

const INTRODUCTION = `# Op JSON reference

\`npm run api\` writes this page from the schema. [op-json.md](op-json.md) explains the format.
A key with \`?\` may be left out or null. A variant is written \`{ "type": name, "data": value }\`.`;

/** Without the wrapper that lets a field be null or carry a description. */
function core(node: Node): Node {
  if (node.anyOf?.at(-1)?.type === 'null') return core(node.anyOf[0]);
  return node.allOf && !node.properties ? node.allOf[0] : node;
}

function variantsOf({ allOf, properties }: Node): [string, Node][] | undefined {
  return allOf?.map(({ then }, i) => [String(properties?.type.enum?.[i]), then?.properties?.data ?? {}]);
}

function fieldsOf({ properties = {}, required = [] }: Node): [string, Node][] {
  return Object.entries(properties).map(([key, field]) => [required.includes(key) ? key : `${key}?`, field]);
}

function typeOf(field: Node): string {
  const node = core(field);
  const { $ref, items, anyOf, additionalProperties, minimum, maximum } = node;
  const name = $ref?.split('/').at(-1);
  if (name) return `[${name}](#${name.toLowerCase()})`;
  if (node.enum) return node.enum.map((value) => `\`${value}\``).join(', ');
  if (anyOf) return anyOf.map(typeOf).join(' or ');
  if (items) return Array.isArray(items) ? `(${items.map(typeOf).join(', ')})` : `list of ${typeOf(items)}`;
  if (additionalProperties) return `map of ${typeOf(additionalProperties)}`;
  const pairs = (variantsOf(node) ?? fieldsOf(node)).map(([key, value]) => `\`${key}\`: ${typeOf(value)}`);
  if (pairs.length > 0) return `${node.allOf ? 'variant ' : ''}{ ${pairs.join('; ')} }`;
  const [type = 'nothing'] = [node.type].flat();
  if (type === 'object') return 'nothing';
  return maximum === undefined ? type : `${minimum} to ${maximum}`;
}

function table(heading: string, rows: [string, Node][]): string {
  const lines = rows.map(([key, field]) => `| \`${key}\` | ${typeOf(field)} | ${field.description ?? ''} |`);
  return [`| ${heading} | Value | Meaning |`, '| --- | --- | --- |', ...lines].join('\n');
}

function body(field: Node): string[] {
  const node = core(field);
  if (node.anyOf?.some(({ properties }) => properties)) return ['One of these:', ...node.anyOf.flatMap(body)];
  const variants = variantsOf(node);
  if (!variants) return [fieldsOf(node).length > 0 ? table('Key', fieldsOf(node)) : `Value: ${typeOf(node)}.`];
  if (variants.every(([, data]) => fieldsOf(core(data)).length < 6)) return [table('Variant', variants)];
  return variants.flatMap(([name, data]) => [`### \`${name}\``, data.description ?? '', ...body(data)]);
}

export function opReference(): string {
  const { definitions: { Op, ...others } = {}, ...root }: Node = jsonSchema();
  const types = Object.entries(others).sort(([a], [b]) => a.localeCompare(b, 'en'));
  const sections = Object.entries({ Document: root, Op }).concat(types);
  const blocks = sections.flatMap(([name, node]) => [`## ${name}`, ...body(node)]);
  return `${[INTRODUCTION, ...blocks].filter((block) => block && block !== 'Value: nothing.').join('\n\n')}\n`;
}
