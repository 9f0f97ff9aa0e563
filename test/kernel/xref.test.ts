import fc from 'fast-check';
import { expect, test } from 'vitest';
import { XrefSection } from '../../lib/kernel/xref.js';

const entriesOf = (types, largest) =>
  fc.uniqueArray(
    fc.tuple(fc.nat(300), fc.constantFrom(...types), fc.integer({ min: 0, max: largest }), fc.nat(65535)),
    {
      selector: ([id]) => id,
      minLength: 1,
      maxLength: 150,
      size: 'max',
    },
  );

function sectionOf(entries) {
  const section = new XrefSection();
  for (const [id, type, second, third] of entries) {
    if (type === 0) section.free(id, third);
    else section[type === 1 ? 'inUse' : 'compressed'](id, second, third);
  }
  return section;
}

/** In order, with each free entry pointing at the next. */
function expected(entries) {
  const sorted = entries.toSorted(([a], [b]) => a - b);
  const freeAfter = (id) => sorted.find(([other, type]) => other > id && type === 0)?.[0] ?? 0;
  return sorted.map(([id, type, second, third]) => [id, type, type === 0 ? freeAfter(id) : second, third]);
}

test('a table has subsections of 20-byte rows for entries given in any order', () => {
  const property = fc.property(entriesOf([0, 1], 9_999_999_999), (entries) => {
    const text = Buffer.from(sectionOf(entries).table()).toString();
    const sections = [...text.matchAll(/(\d+) (\d+)\n((?:\d{10} \d{5} [fn](?: \n|\r\n))+)/gy)];
    expect(sections.map(([whole]) => whole).join('')).toBe(text);
    const read = sections.flatMap(([, first, count, rows]) => {
      expect(rows.length).toBe(count * 20);
      return [...rows.matchAll(/(\d+) (\d+) (.)/g)].map(([, second, third, kind], i) => [
        Number(first) + i,
        Number(kind === 'n'),
        Number(second),
        Number(third),
      ]);
    });
    expect(read).toEqual(expected(entries));
  });
  fc.assert(property, { seed: 3 });
});

test.each([false, true])('stream rows read back, with predictor: %s', (predict) => {
  const property = fc.property(entriesOf([0, 1, 2], 2 ** 40), (entries) => {
    const { data, widths, index } = sectionOf(entries).stream(predict);
    const ids = index.flatMap((first, i) => (i % 2 ? [] : Array.from({ length: index[i + 1] }, (_, n) => first + n)));
    const row = Buffer.alloc(widths[0] + widths[1] + widths[2]);
    let at = 0;
    const read = ids.map((id) => {
      if (predict) expect(data[at++]).toBe(2);
      for (let i = 0; i < row.length; i++) row[i] = data[at++] + (predict ? row[i] : 0);
      return [id, row[0], row.readUIntBE(1, widths[1]), row.readUIntBE(1 + widths[1], widths[2])];
    });
    expect(at).toBe(data.length);
    expect(read).toEqual(expected(entries));
  });
  fc.assert(property, { seed: 4 });
});

test('an offset too large for a table is an error', () => {
  expect(() => sectionOf([[1, 1, 1e10, 0]]).table()).toThrow(/10 GB/);
});
