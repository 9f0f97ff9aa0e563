import { dirname, resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { Visitor } from 'rolldown/utils';

const COMBINATORS: string = resolve('lib/ops/schema/schema.js');
/** Which argument of each combinator is its description. */
const POSITIONS: Map<string, number> = new Map(Object.entries({ optional: 1, required: 1, bare: 0 }));

/** The op JSON's descriptions are for schema.json and the manual. Validation does not read them, so apps skip them. */
export const stripDescriptions: Plugin = {
  name: 'strip-descriptions',
  transform: {
    filter: { id: /\.ts$/, code: /schema\.js'/ },
    handler(source, id) {
      const positions = new Map<string, number | undefined>();
      let code = source;
      new Visitor({
        ImportDeclaration({ source: { value }, specifiers }) {
          if (resolve(dirname(id), value) !== COMBINATORS) return;
          for (const { local } of specifiers) positions.set(local.name, POSITIONS.get(local.name));
        },
        CallExpression({ callee, arguments: values }) {
          const description = callee.type === 'Identifier' && values[positions.get(callee.name) ?? -1];
          if (!description) return;
          const { start, end } = description;
          // Blanks keep every position, and so the source map. They also take the comma after the last argument.
          const stop = end + (/^\s*,/.exec(source.slice(end))?.[0].length ?? 0);
          code = code.slice(0, start) + source.slice(start, stop).replace(/[^\n]/g, ' ') + code.slice(stop);
        },
      }).visit(parseAst(source, { lang: 'ts' }));
      return { code, map: null };
    },
  },
};
