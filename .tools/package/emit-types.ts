import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const WORK = '.tools/.types';

const SCHEMA: RegExp = /^export const (\w+) = (?=\/\* @__PURE__ \*\/ (dictionary|stream)\()/gm;
const CORE = `import('../object/schema/core.js')`;

/**
 * tsc spells an inferred type out wherever it is used, so dictionaries that hold each other would declare to megabytes.
 * It does refer to an interface by name, so what each schema takes and gives gets one. The types stay the same.
 */
function withNamedSchemas(source: string): string {
  return source.replace(SCHEMA, (_, name: string) => {
    const [declared, raw] = [`typeof declared${name}`, `ReturnType<typeof declared${name}.write>`];
    return `
      export interface ${name}Init extends Exclude<${CORE}.Input<${declared}>, ${raw}> {}
      export interface ${name}Fields extends ${name}Output {}
      type ${name}Output = ${CORE}.Output<${declared}>;
      export interface ${name}Schema extends ${name}Base {
        write(input: ${name}Init | ${raw}): ${raw};
      }
      type ${name}Base = ${CORE}.Schema<${name}Init | ${raw}, ${name}Fields>;
      export declare const ${name}: ${name}Schema;
      const declared${name} = `;
  });
}

/** A destructured parameter would name members that may be internal, so it takes the name of its type. */
function withNamedParameters(declarations: string): string {
  return declarations.replace(
    /(?<=\(|, )\{[^{}\n]*\}(?=\??: (?:Pdf)?([A-Z])(\w*))/g,
    (_, initial: string, rest: string) => initial.toLowerCase() + rest,
  );
}

/** What tsc declares for each file of lib/, by its path there without the extension. */
export function emitTypes(): Map<string, string> {
  rmSync(WORK, { recursive: true, force: true });
  cpSync('lib', `${WORK}/lib`, { recursive: true });
  try {
    for (const name of readdirSync('lib/dictionaries').filter((file) => file.endsWith('.ts'))) {
      writeFileSync(
        `${WORK}/lib/dictionaries/${name}`,
        withNamedSchemas(readFileSync(`lib/dictionaries/${name}`, 'utf8')),
      );
    }
    const compilerOptions = {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: 'lib',
      outDir: 'out',
    };
    const config = { extends: '../../tsconfig.json', compilerOptions, include: ['lib'] };
    writeFileSync(`${WORK}/tsconfig.json`, JSON.stringify(config));
    execSync(`npx tsc -p ${WORK}`, { stdio: 'inherit' });
    const names = readdirSync(`${WORK}/out`, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.d.ts'),
    );
    const stemOf = (name: string): string => name.slice(0, -'.d.ts'.length).replaceAll('\\', '/');
    return new Map(
      names.map((name) => [stemOf(name), withNamedParameters(readFileSync(`${WORK}/out/${name}`, 'utf8'))]),
    );
  } finally {
    rmSync(WORK, { recursive: true });
  }
}
