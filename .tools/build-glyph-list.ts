// Writes lib/extract/font/data/glyph-list.ts. The argument is a folder with Adobe's glyphlist.txt and zapfdingbats.txt,
// as in Debian's aglfn.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '/usr/share/aglfn';

/** Names in TeX's Computer Modern and AMS fonts that Adobe's list lacks. */
const TEX = `angbracketleft:⟨ angbracketright:⟩ bardbl:∥ ceilingleft:⌈ ceilingright:⌉ floorleft:⌊ floorright:⌋
circlecopyrt:◯ circledot:⊙ circleminus:⊖ circledivide:⊘ dotlessj:ȷ epsilon1:ϵ pi1:ϖ rho1:ϱ lscript:ℓ prime:′
mapsto:↦ negationslash:\u0338 lessmuch:≪ greatermuch:≫ similarequal:≃ equivasymptotic:≍ follows:≻ precedesequal:⪯
followsequal:⪰ owner:∋ triangle:△ triangleinv:▽ triangleleft:◁ triangleright:▷ latticetop:⊤ turnstileleft:⊢
turnstileright:⊣ unionmulti:⊎ unionsq:⊔ intersectionsq:⊓ subsetsqequal:⊑ supersetsqequal:⊒ coproduct:∐
contintegral:∮ diamondmath:⋄ wreathproduct:≀ Rfractur:ℜ Ifractur:ℑ arrownortheast:↗ arrowsoutheast:↘
arrownorthwest:↖ arrowsouthwest:↙ arrowbothv:↕ arrowdblbothv:⇕ vector:\u20d7 star:⋆ flat:♭ natural:♮ sharp:♯
hat:ˆ visiblespace:␣ square:□ squaresolid:■ check:✓ lessorequalslant:⩽ greaterorequalslant:⩾ planckover2pi1:ℏ`;

function read(file: string): [string, string][] {
  return [...readFileSync(join(folder, file), 'utf8').matchAll(/^(\w+);([\dA-F ]+)/gm)].map(([, name, units]) => [
    name,
    String.fromCharCode(...units.split(' ').map((unit) => Number.parseInt(unit, 16))),
  ]);
}

/** Adobe gives small capitals and other variants private code points, where readers want the plain character. */
function plain([name, text]: [string, string], all: Map<string, string>): [string, string] {
  if (!/\p{Co}/u.test(text)) return [name, text];
  const base = all.get(name.replace(/(small|oldstyle|superior|inferior|sans|serif)$/, '')) ?? text;
  return [name, name.endsWith('small') ? base.toLowerCase() : base];
}

const adobe = new Map(read('glyphlist.txt'));
const entries = [...adobe]
  .map((entry) => plain(entry, adobe))
  .concat(read('zapfdingbats.txt').map(([name, text]): [string, string] => [`*${name}`, text]))
  .filter(([, text]) => !/[ :\p{Cc}]/u.test(text))
  .map((entry) => entry.join(':'))
  .concat(TEX.split(/\s/));
const literal = entries.join(' ').replace(/[\\'\u2028\u2029\p{Cf}]/gu, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
writeFileSync(
  'lib/extract/font/data/glyph-list.ts',
  `// Made by .tools/build-glyph-list.ts from the Adobe Glyph List (copyright 2002-2019 Adobe).

/** Entries of \`name:text\` between spaces. The names of ZapfDingbats start with \`*\`. */
export const GLYPH_LIST: string =
  '${literal}';
`,
);
