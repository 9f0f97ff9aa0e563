import { fromJson } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import schema from 'platen-pdf/schema.json';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { parseDocument } from '../../lib/json/parse.js';
import { locator } from '../../playground/editor/locate.js';
import { opSnippets } from '../../playground/editor/snippets.js';

test('every op has a snippet with help, which is valid as it comes', async () => {
  const snippets = opSnippets(schema);
  expect(snippets.map(({ type }) => type)).toEqual(schema.definitions.Op.properties.type.enum);
  for (const { type, description, body } of snippets) {
    expect(description, type).not.toBe('');
    await parseDocument(`{"pages": [{"ops": [${body.replace(/\$\{\d+:([^}]*)\}/g, '$1')}]}]}`, DEFAULT_LIMITS);
  }
});

test.each([
  ['{"pages": [{}, {"size": "a44"}]}', '"a44"'],
  ['{"pages": [{"sise": "a4"}]}', '"sise"'],
  ['{"pages": [{"ops": [{"type": "draw-rect", "data": {"x": 1}}]}]}', '"data"'],
  ['{"pages": [{"ops": [{"type": "end-layer"}]}]}', '"end-layer"'],
  ['{"resources": {"fonts": {"a.b[0]": "lost.ttf"}}, "pages": [{}]}', '"lost.ttf"'],
  ['{\r\n"pages": [\r\n  oops]}', 'oops'],
])('the fault of %j is at %s', async (source, expected) => {
  const { reason, path, line, column } = await fromJson(source).catch((error) => error);
  const { start, end } = locator(source, true)({ message: reason, path, line, column });
  expect(source.slice(start, end)).toBe(expected);
});

test.each([
  ['<p>colr</p><p style="', 'colr', ': red">'],
  ['<style>p { width: ', '3foo', ' }</style><p>'],
  ['<style>', 'p:bar', ' { color: red }</style>'],
  ['<p>video</p>', '<video', '></video>'],
  ['<img src="', 'img/a(1).png', '">'],
])('the warning about %s%s%s is at its subject', async (before, subject, after) => {
  const source = before + subject + after;
  const [warning] = (await fromHtml(source)).warnings;
  expect(locator(source, false)(warning)).toEqual({ start: before.length, end: before.length + subject.length });
});
