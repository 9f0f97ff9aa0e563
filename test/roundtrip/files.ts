// Small PDFs written by hand, so that nothing of Platen's is in the input.
import { pdfOf, stream } from '../fixtures/index.js';

export interface Sheet {
  content: string;
  resources?: string;
  page?: string;
  catalog?: string;
  /** They get the numbers from 5 on. The page is object 3. */
  objects?: string[];
}

export const form = (entries: string, content: string) => stream(`/Subtype/Form/BBox[0 0 200 200]${entries}`, content);

export const image = (entries: string, hex: string) => stream(`/Subtype/Image${entries}`, Buffer.from(hex, 'hex'));

/** One page of 200 x 200 points. */
export function sheetPdf({ content, resources = '', page = '', catalog = '', objects = [] }: Sheet): Uint8Array {
  const all = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    '<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 200]>>',
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<${resources}>>${page}>>`,
    stream('', content),
    ...objects,
  ];
  return pdfOf(Object.fromEntries(all.map((object, i) => [i + 1, object])));
}

const RAMP = '<</FunctionType 2/Domain[0 1]/N 1/C0[1 0 0]/C1[0 0 1]>>';
const MESH =
  '/ColorSpace/DeviceRGB/BitsPerCoordinate 8/BitsPerComponent 8/BitsPerFlag 8/Decode[0 255 0 255 0 1 0 1 0 1]';
const HELVETICA = '/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>';
const bytes = (...values: number[]) => Uint8Array.from(values);
const shading = (object: string, ...more: string[]): Sheet => ({
  content: '/S sh',
  resources: '/Shading<</S 5 0 R>>',
  objects: [object, ...more],
});
const picture = (...objects: string[]): Sheet => ({
  content: '1 1 0 rg 0 0 200 100 re f 0 .5 0 rg q 160 0 0 160 20 20 cm /I Do Q',
  resources: '/XObject<</I 5 0 R>>',
  objects,
});
// biome-ignore format: points, then colours
const PATCH = [20, 20, 0, 70, 40, 130, 20, 180, 70, 200, 130, 160, 180, 180, 160, 130, 200, 70, 180, 20, 130, 40, 70, 0];
const CORNERS = [255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0];

/** A page for each feature of PDF's imaging model. */
export const SHEETS: Record<string, Sheet> = {
  paths: {
    content: `1 0 0 rg 0 0 1 RG 6 w 1 j 1 J 20 20 m 90 20 l 90 90 60 120 v 30 90 20 60 y b
      [10 12] 3 d 110 20 70 70 re S 0 g 110 110 80 80 re 130 130 40 40 re f*`,
  },
  clips: {
    content:
      'q 20 20 160 160 re 60 60 80 80 re W* n q 0 0 m 200 0 l 100 200 l W n 0 0 200 200 re f Q Q 90 90 20 20 re f',
  },
  'unbalanced content': { content: 'Q Q EMC ET q 2 0 0 2 0 0 cm /P BMC 10 10 40 40 re f \x80\x81 q BT' },
  'rotation and crop': { content: '20 20 100 40 re f', page: '/Rotate 90/CropBox[10 10 150 190]' },
  'colour spaces': {
    content: `0 1 1 0 k 0 0 100 100 re f /Sep cs .8 scn 100 0 100 100 re f
      /Idx cs 1 sc 0 100 100 100 re f /Lab cs 60 -50 30 sc 100 100 100 100 re f`,
    resources: `/ColorSpace<</Sep[/Separation/Sea/DeviceRGB 5 0 R]/Idx[/Indexed/DeviceRGB 1<ff00000080ff>]
      /Lab[/Lab<</WhitePoint[.9642 1 .8249]>>]>>`,
    objects: [
      stream('/FunctionType 4/Domain[0 1]/Range[0 1 0 1 0 1]', '{dup .5 gt{1 exch sub}{pop 0}ifelse .9 .5 3 1 roll}'),
    ],
  },
  'axial shading': shading(
    `<</ShadingType 2/ColorSpace/DeviceRGB/Coords[40 0 160 0]/Extend[false true]/Function
      <</FunctionType 3/Domain[0 1]/Bounds[.5]/Encode[0 1 0 1]/Functions[${RAMP} 6 0 R]>>>>`,
    stream(
      '/FunctionType 0/Domain[0 1]/Range[0 1 0 1 0 1]/Size[3]/BitsPerSample 8',
      bytes(0, 255, 0, 0, 0, 0, 255, 255, 0),
    ),
  ),
  'radial pattern on a stroke': {
    content: '/Pattern CS /P SCN .5 0 0 .5 0 0 cm 100 w 100 100 200 200 re S',
    resources: `/Pattern<</P<</PatternType 2/Matrix[1 0 0 1 100 100]/Shading
      <</ShadingType 3/ColorSpace/DeviceRGB/Coords[10 0 20 0 0 90]/Extend[true true]/Function${RAMP}>>>>>>`,
  },
  'function shading': shading(
    '<</ShadingType 1/ColorSpace/DeviceRGB/Matrix[160 0 0 160 20 20]/Function 6 0 R>>',
    stream('/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]', '{2 copy mul}'),
  ),
  'triangle mesh': shading(
    stream(
      `/ShadingType 4${MESH}`,
      bytes(0, 20, 20, 255, 0, 0, 0, 180, 20, 0, 255, 0, 0, 20, 180, 0, 0, 255, 1, 160, 160, 0, 0, 0),
    ),
  ),
  'lattice mesh': shading(
    stream(
      `/ShadingType 5/VerticesPerRow 2${MESH}`,
      bytes(20, 20, 255, 0, 0, 180, 20, 0, 255, 0, 20, 180, 0, 0, 255, 160, 160, 0, 0, 0),
    ),
  ),
  'Coons patch': shading(stream(`/ShadingType 6${MESH}`, bytes(0, ...PATCH, ...CORNERS))),
  'tensor patch': shading(
    stream(`/ShadingType 7${MESH}`, bytes(0, ...PATCH, 60, 60, 60, 140, 140, 140, 140, 60, ...CORNERS)),
  ),
  tiles: {
    content: '/Pattern cs /A scn 0 0 200 100 re f /U cs 0 .6 0 /B scn 0 100 200 100 re f',
    resources: '/Pattern<</A 5 0 R/B 6 0 R>>/ColorSpace<</U[/Pattern/DeviceRGB]>>',
    objects: [1, 2].map((type) =>
      stream(
        `/PatternType 1/PaintType ${type}/TilingType 1/BBox[10 10 40 40]/XStep 50/YStep 40/Resources<<>>`,
        `${type === 1 ? '1 0 0 rg' : ''} 0 0 60 30 re f`,
      ),
    ),
  },
  'group with opacity': {
    content: '/G gs /X Do',
    resources: '/ExtGState<</G<</ca .5>>>>/XObject<</X 5 0 R>>',
    objects: [
      form('/Group<</S/Transparency>>/Matrix[1 0 0 1 10 10]', '1 0 0 rg 0 0 120 120 re f 0 0 1 rg 60 60 120 120 re f'),
    ],
  },
  'blending inside a clip': {
    content: '1 1 0 rg 0 0 120 120 re f 40 40 140 140 re W n /G gs 0 1 1 rg 0 0 200 200 re f',
    resources: '/ExtGState<</G<</BM/Multiply>>>>',
  },
  'soft mask': {
    content: '/G gs 0 0 1 rg 0 0 200 200 re f',
    resources: '/ExtGState<</G<</SMask<</S/Luminosity/G 5 0 R>>>>>>',
    objects: [form('/Group<</S/Transparency/CS/DeviceGray>>', '1 g 20 20 80 160 re f .4 g 100 20 80 160 re f')],
  },
  'image with a soft mask': picture(
    image('/Width 2/Height 2/ColorSpace/DeviceRGB/BitsPerComponent 8/SMask 6 0 R', 'ff000000ff000000ff000000'),
    image('/Width 2/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8', 'ff8000ff'),
  ),
  'indexed image with a colour key': picture(
    image(
      '/Width 4/Height 2/ColorSpace[/Indexed/DeviceRGB 2<ff00000000ff000000>]/BitsPerComponent 2/Mask[1 1]',
      '1991',
    ),
  ),
  'inverted grey image': picture(image('/Width 2/Height 1/ColorSpace/DeviceGray/BitsPerComponent 4/Decode[1 0]', '4f')),
  stencil: picture(image('/Width 4/Height 2/ImageMask true', '3090')),
  'inline image': { content: '160 0 0 160 20 20 cm BI /W 2 /H 1 /CS /RGB /BPC 8 /F /AHx ID ff00000000ff> EI' },
  'built-in font': {
    content:
      'BT /F 30 Tf 34 TL 10 160 Td (Caf\xe9 au) Tj 9 Tw 2 Tc T* [(a b) -400 (c)] TJ 0 1 (d e) " 70 Tz 6 Ts (f) Tj ET',
    resources: HELVETICA,
  },
  'Type 3 font': {
    content: '1 0 0 rg BT /T 60 Tf 10 60 Td (aba) Tj ET',
    resources: `/Font<</T<</Type/Font/Subtype/Type3/FontBBox[0 0 100 100]/FontMatrix[.01 0 0 .01 0 0]/FirstChar 97/LastChar 98
      /Widths[100 100]/Encoding<</Differences[97/a/b]>>/CharProcs<</a 5 0 R/b 6 0 R>>>>>>`,
    objects: [stream('', '100 0 0 0 80 80 d1 0 0 80 80 re f'), stream('', '100 0 d0 0 0 1 rg 0 0 m 80 0 l 40 80 l f')],
  },
  layers: {
    content: '/OC /A BDC 0 0 100 100 re f EMC /OC /B BDC 100 100 100 100 re f EMC',
    resources: '/Properties<</A 5 0 R/B 6 0 R>>',
    catalog: '/OCProperties<</OCGs[5 0 R 6 0 R]/D<</Order[5 0 R 6 0 R]/OFF[6 0 R]>>>>',
    objects: ['<</Type/OCG/Name(Shown)>>', '<</Type/OCG/Name(Hidden)>>'],
  },
  annotations: {
    content: '',
    page: '/Annots[5 0 R 6 0 R 7 0 R]',
    catalog: '/OCProperties<</OCGs[9 0 R]/D<</Order[9 0 R]/OFF[9 0 R]>>>>',
    objects: [
      '<</Subtype/Stamp/Rect[20 20 120 70]/AS/On/AP<</N<</On 8 0 R>>>>>>',
      '<</Subtype/Stamp/F 2/Rect[20 100 120 150]/AP<</N 8 0 R>>>>',
      '<</Subtype/Stamp/OC 9 0 R/Rect[130 100 190 150]/AP<</N 8 0 R>>>>',
      form('/Matrix[0 1 -1 0 0 0]', '1 0 0 rg 0 0 m 200 0 l 0 200 l f'),
      '<</Type/OCG/Name(Notes)>>',
    ],
  },
};

export const withHelvetica = (content: string): Sheet => ({ content, resources: HELVETICA });
