import type { Project } from './project.js';

const RESOLVE = `// Supplies the files that the document names. The project's ZIP file has them in assets/.
async function resolve(name: string): Promise<Blob | undefined> {
  for (const path of new Set([name, name.split('/').at(-1)])) {
    const response = await fetch(\`assets/\${path}\`);
    if (response.ok) return response.blob();
  }
  return undefined;
}`;

/** The JSON with its layout kept, and without the quotes that a key does not need. */
function objectLiteral(json: string): string {
  try {
    JSON.parse(json);
  } catch (cause) {
    throw new Error('The JSON has a syntax error. Mend it first.', { cause });
  }
  return json.trim().replace(/("(?:[^"\\]+|\\.)*")(\s*:)?/g, (whole, string: string, colon?: string) => {
    const key: string = colon ? JSON.parse(string) : '';
    // In a literal, only a computed __proto__ is an ordinary key.
    if (key === '__proto__') return `[${string}]:`;
    return /^[A-Za-z_$][\w$]*$/.test(key) ? `${key}:` : whole;
  });
}

/** A module that makes the project's PDF. */
export function asTypeScript({ mode, source }: Project): string {
  const parts =
    mode === 'json'
      ? [
          "import { type DocumentJson, renderPdf } from 'platen-pdf';",
          `const json: DocumentJson = ${objectLiteral(source)};`,
          RESOLVE,
          'export const pdf: Uint8Array = await renderPdf(json, { resolve });',
        ]
      : [
          "import { fromHtml } from 'platen-pdf/html';",
          `const html = \`${source.replace(/\\|`|\$\{/g, '\\$&')}\`;`,
          RESOLVE,
          'export const pdf: Uint8Array = await (await fromHtml(html, { resolve })).save();',
        ];
  return `${parts.join('\n\n')}\n`;
}
