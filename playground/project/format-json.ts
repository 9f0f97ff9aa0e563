const WIDTH = 78;

/** The value on one line, or undefined as soon as that is longer than `room`. */
function inline(value: unknown, room: number): string | undefined {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  let text = '';
  for (const [prefix, item] of membersOf(value)) {
    const part = inline(item, room - text.length - prefix.length);
    if (part === undefined) return undefined;
    text += (text && ', ') + prefix + part;
    if (text.length + 4 > room) return undefined;
  }
  return Array.isArray(value) ? `[${text}]` : text ? `{ ${text} }` : '{}';
}

function* membersOf(value: object): Generator<[prefix: string, item: unknown]> {
  if (Array.isArray(value)) for (const item of value) yield ['', item];
  else
    for (const [key, item] of Object.entries(value)) if (item !== undefined) yield [`${JSON.stringify(key)}: `, item];
}

function block(value: unknown, indent: string, used: number): string {
  const line = inline(value, WIDTH - indent.length - used);
  if (line !== undefined) return line;
  const [first, second, ...rest] = membersOf(value as object);
  // An op's data opens on the line of its type, which halves the lines and the indentation.
  if (first[0] === '"type": ' && second?.[0] === '"data": ' && rest.length === 0) {
    const head = `{ "type": ${JSON.stringify(first[1])}, "data": `;
    return `${head}${block(second[1], indent, used + head.length)} }`;
  }
  const inner = `${indent}  `;
  const lines: string[] = [];
  let canJoin = false;
  for (const [prefix, item] of membersOf(value as object)) {
    const text = prefix + block(item, inner, prefix.length);
    const isScalar = typeof item !== 'object';
    const last = lines.length - 1;
    if (isScalar && canJoin && lines[last].length + text.length + 3 <= WIDTH) lines[last] += `, ${text}`;
    else lines.push(inner + text);
    canJoin = isScalar;
  }
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}

/** JSON laid out for reading ops: what fits on a line stays on one. */
export function formatJson(value: unknown): string {
  return `${block(value, '', 0)}\n`;
}
