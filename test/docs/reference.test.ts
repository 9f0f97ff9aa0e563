import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OP_REFERENCE, opReference } from '../../.tools/op-reference.js';
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';

const read = (path: string) => readFileSync(path, 'utf8');

test('the op reference matches the schema; `npm run api` renews it', () => {
  expect(read(OP_REFERENCE)).toBe(opReference());
});

test('every error code and limit is explained', () => {
  const codes = [...read('lib/base/error.ts').matchAll(/^ {2}\| '([a-z-]+)'/gm)].map(([, code]) => code);
  expect(codes).toContain('invalid-pdf');
  const page = read('docs/errors.md');
  expect([...codes, ...Object.keys(DEFAULT_LIMITS)].filter((name) => !page.includes(`| \`${name}\``))).toEqual([]);
});

test('the README lists every page', () => {
  expect(readdirSync('docs').filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});
