import { book, image, link } from './files.js';

/** Two pages with a field `name`, in a font that the form calls /Helv, and a radio group over both pages. */
export function form(value: string, font = 'Helvetica') {
  const button = (page: number) => `<</Subtype/Widget/Parent 31 0 R/Rect[10 10 30 30]/P ${page} 0 R/AS/Off>>`;
  return book('Form', {
    catalog: `/AcroForm<</Fields[30 0 R 31 0 R]/CO[30 0 R]/DA(/Helv 12 Tf 0 g)
      /DR<</Font<</Helv<</Type/Font/Subtype/Type1/BaseFont/${font}>>>>>>>>`,
    pages: ['/Annots[30 0 R 32 0 R]', '/Annots[33 0 R]'],
    objects: {
      30: `<</Subtype/Widget/FT/Tx/T(name)/V(${value})/Rect[10 150 190 180]/P 10 0 R/A<</S/ResetForm/Fields[(name)]>>>>`,
      31: '<</FT/Btn/Ff 32768/T(plan)/Opt[(basic)(pro)]/Kids[32 0 R 33 0 R]>>',
      32: button(10),
      33: button(11),
    },
  });
}

/** Three pages. A bookmark and a link lead to `intro` on the second, and another of each to the third. */
export function linked(name: string) {
  return book(name, {
    catalog: '/Outlines 30 0 R/Names<</Dests<</Names[(intro)<</D[11 0 R/XYZ 20 100 null]>>(last)[12 0 R/Fit]]>>>>',
    pages: [
      `/Annots[${link('/A<</S/GoTo/D(intro)>>')}${link('/Dest(last)')}${link('/A<</S/URI/URI(https://example.com/)>>')}]`,
      '',
      `/Annots[${link('/Dest[10 0 R/FitH 50]')}]`,
    ],
    objects: {
      30: '<</First 31 0 R/Last 31 0 R/Count 2>>',
      31: `<</Title(${name} intro)/Parent 30 0 R/Dest(intro)/First 32 0 R/Last 32 0 R/Count 1>>`,
      32: `<</Title(${name} end)/Parent 31 0 R/A<</S/GoTo/D[12 0 R/Fit]>>>>`,
    },
  });
}

/** Two pages with one tagged paragraph each, whose role `Para` stands for `role`. */
export function tagged(name: string, role = 'P', language = 'en') {
  const element = (i: number) => `<</S/Para/P 31 0 R/Pg ${10 + i} 0 R/K 0/ID(p${i})>>`;
  return book(name, {
    catalog: `/StructTreeRoot 30 0 R/MarkInfo<</Marked true>>/Lang(${language})`,
    pages: ['/StructParents 0', '/StructParents 1'],
    contents: [1, 2].map((page) => `/Para<</MCID 0>>BDC BT /F 12 Tf 20 100 Td (${name}${page}) Tj ET EMC`),
    objects: {
      30: `<</Type/StructTreeRoot/K 31 0 R/RoleMap<</Para/${role}>>/ParentTree<</Nums[0[32 0 R]1[33 0 R]]>>
        /IDTree<</Names[(p0)32 0 R(p1)33 0 R]>>>>`,
      31: '<</S/Document/P 30 0 R/K[32 0 R 33 0 R]>>',
      32: element(0),
      33: element(1),
    },
  });
}

/** Two pages whose words are on a layer of this name. */
export function layered(name: string, config: string) {
  return book(name, {
    catalog: `/OCProperties<</OCGs[30 0 R]/D<</Order[30 0 R]${config}>>>>`,
    root: '/MediaBox[0 0 200 200]/Resources<</Font<</F 3 0 R>>/Properties<</L 30 0 R>>>>',
    contents: [1, 2].map((page) => `/OC/L BDC BT /F 12 Tf 20 100 Td (${name}${page}) Tj ET EMC`),
    objects: { 30: `<</Type/OCG/Name(${name})>>` },
  });
}

/** Two pages. All that belongs to the second says SECRET, and the first leads to it in every way. */
export function entangled() {
  const shared = '/Resources 30 0 R';
  return book('', {
    catalog: `/Outlines 40 0 R/OpenAction[11 0 R/Fit]/Names<</Dests<</Names[(SECRET-name)[11 0 R/Fit]]>>>>
      /Dests<</SECRET-old[11 0 R/Fit]>>/AcroForm<</Fields[50 0 R]/CO[52 0 R]/DR 30 0 R/XFA 39 0 R>>/StructTreeRoot 60 0 R
      /Threads[70 0 R]/PageLabels<</Nums[0<</S/r>>1<</P(SECRET-label)>>]>>/Private[11 0 R 52 0 R]`,
    root: `/MediaBox[0 0 200 200]${shared}`,
    pages: [
      '/Annots[51 0 R 38 0 R]/StructParents 0/B[71 0 R]',
      '/Annots[52 0 R 37 0 R]/StructParents 1/B[72 0 R]/Thumb 36 0 R',
    ],
    contents: [
      '/P<</MCID 0>>BDC BT /F 12 Tf 20 100 Td (Kept) Tj ET EMC /Frame Do',
      '/P<</MCID 0>>BDC BT /F 12 Tf (SECRET-text) Tj ET EMC /Hidden Do /Wrapper Do /Frame Do',
    ],
    objects: {
      30: '<</Font<</F 3 0 R>>/XObject<</Shown 31 0 R/Hidden 32 0 R/Frame 33 0 R/Wrapper 34 0 R/Inner 35 0 R>>>>',
      31: image('kept-image'),
      32: image('SECRET-image'),
      33: [`/Subtype/Form/BBox[0 0 200 200]${shared}`, '50 0 0 50 0 0 cm /Shown Do'],
      34: ['/Subtype/Form/BBox[0 0 200 200]', '/Inner Do'],
      35: image('SECRET-nested'),
      36: image('SECRET-thumbnail'),
      37: '<</Subtype/Text/Rect[0 0 9 9]/Contents(SECRET-note)/StructParent 2>>',
      38: link('/Dest(SECRET-name)/StructParent 3'),
      39: ['', 'SECRET-xfa'],
      40: '<</First 41 0 R/Last 42 0 R/Count 2>>',
      41: '<</Title(Kept)/Parent 40 0 R/Next 42 0 R/Dest[10 0 R/Fit]>>',
      42: '<</Title(SECRET-bookmark)/Parent 40 0 R/Prev 41 0 R/Dest(SECRET-name)/SE 63 0 R>>',
      50: '<</T(person)/Kids[51 0 R 52 0 R]>>',
      51: '<</Subtype/Widget/FT/Tx/T(city)/V(Paris)/Parent 50 0 R/Rect[100 0 200 20]/AP<</N 53 0 R>>/A<</S/Hide/T 52 0 R>>>>',
      52: '<</Subtype/Widget/FT/Tx/T(SECRET-field)/V(SECRET-value)/Parent 50 0 R/Rect[0 0 9 9]>>',
      53: [`/Subtype/Form/BBox[0 0 100 20]${shared}`, 'BT /F 12 Tf 2 4 Td (Paris) Tj ET'],
      60: '<</Type/StructTreeRoot/K 61 0 R/ParentTree<</Nums[0[62 0 R]1[63 0 R]2 64 0 R 3 65 0 R]>>/IDTree<</Names[(SECRET-id)63 0 R]>>>>',
      61: '<</S/Document/P 60 0 R/Pg 11 0 R/ActualText(Kept SECRET-summary)/K[62 0 R 63 0 R 64 0 R 65 0 R]>>',
      62: '<</S/P/P 61 0 R/Pg 10 0 R/K 0/Ref[63 0 R]>>',
      63: '<</S/P/P 61 0 R/K 0/Alt(SECRET-alt)/ID(SECRET-id)>>',
      64: '<</S/Annot/P 61 0 R/T(SECRET-title)/K<</Type/OBJR/Obj 37 0 R>>>>',
      65: '<</S/Link/P 61 0 R/Pg 10 0 R/K<</Type/OBJR/Obj 38 0 R>>>>',
      70: '<</F 71 0 R>>',
      71: '<</T 70 0 R/P 10 0 R/N 72 0 R/V 72 0 R/R[0 0 9 9]>>',
      72: '<</P 11 0 R/N 71 0 R/V 71 0 R/R[0 0 9 9]>>',
    },
  });
}

/** Links and destinations that are objects of their own, in many spellings. Those that lead somewhere reach page 2. */
export function manyLinks() {
  const targets = [
    '/A<</S/GoTo/D(a\\)b)>>/P 10 0 R',
    '/Dest<612962>/H/I',
    '/Dest /plain % comment\n',
    '/Dest[11 0 R/XYZ null 5 null]',
    '/A<</D[ 11 0 R /Fit ]/S/GoTo>>',
    '/Dest[1/Fit]',
    '/Dest(missing)',
    '/A<</S/GoToR/F(other.pdf)/D(plain)>>',
  ];
  return book('L', {
    catalog: '/Names<</Dests<</Names[(a\\)b)30 0 R(plain)31 0 R]>>>>',
    pages: [`/Annots[${targets.map((_, i) => `${40 + i} 0 R`).join(' ')}]`, ''],
    objects: {
      30: '<</D[11 0 R/Fit]>>',
      31: '[11 0 R/FitH 7]',
      ...Object.fromEntries(targets.map((target, i) => [40 + i, link(target)])),
    },
  });
}
