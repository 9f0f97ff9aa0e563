import { type ChildNode, isTag } from 'domhandler';
import { parse } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { createPdf } from 'platen-pdf';
import { expect, test } from 'vitest';
import { parseTree } from '../../lib/html/source/tree.js';
import { seededRandom } from '../fixtures/random.js';
import { numbered } from './layout.js';

// biome-ignore format: a table
const PARTS = [
  '<p>', '</p>', '<P CLASS=a class=b>', '<b>', '</b>', '<b id=x>', '<i>', '</i>', '<a href="a?b&amp;c&d">', '</a>', '<br/>',
  '<table>', '</table>', '<tr>', '<td>', '</td>', '<td title="a>b">', '<td title="a>c">', '<caption>', '<select>', '<option>',
  '</select>', '<svg viewbox="0 0 1 1">', '</svg>', '<a xlink:href=x>', '<clippath/>', '<foreignobject>', '<![CDATA[a<b]]>',
  '<math>', '<pre>', '</pre>', '<textarea>', '</textarea>', '<style>', '</style>', '<title>', '</title>', '<body a=1>',
  '<html lang=en>', '<!-- <p> -->', '<!doctype html>', '<?x>', '</>', '<', '>', '"', '<x y="', '&', '&amp;', '&notit;', '&#10;',
  'word', 'two words ', ' ', '\n', '\r\n', '\r', '\t', '\0', '😀', '\ud800', '\xa0', `<p title=${'long'.repeat(60)}>`,
];

function outline(node: ChildNode): unknown {
  const links = [node.prev, node.next].map((sibling) => sibling && node.parent?.children.indexOf(sibling));
  const content = 'children' in node ? node.children.map(outline) : node.data;
  return isTag(node) ? [node.name, node.namespace, { ...node.attribs }, links, content] : [node.type, links, content];
}

test('tag soup gives the tree that parse5 makes of it unaided', () => {
  const random = seededRandom(3);
  const { limits } = createPdf().library;
  for (let round = 0; round < 1500; round++) {
    // Few kinds of parts in each document, so that tags repeat.
    const parts = Array.from({ length: 14 }, () => PARTS[Math.floor(random() * PARTS.length)]);
    const html = numbered(50, () => parts[Math.floor(random() * parts.length)]);
    const expected = parse(html, { treeAdapter: adapter, scriptingEnabled: false });
    expect(outline(parseTree(html, limits)), JSON.stringify(html)).toEqual(outline(expected));
  }
});
