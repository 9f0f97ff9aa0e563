import { execFileSync } from 'node:child_process';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { Chunk, Content, Pdf } from 'platen-pdf/writer';
import { expect, test } from 'vitest';
import * as dictionaries from '../../lib/dictionaries/all.js';
import { PdfDict, PdfStream } from '../../lib/object/dict.js';
import { writeOutput } from '../judges/index.js';

const words = (text) => text.trim().split(/\s+/);

/** The `writers` module of the Rust crate pdf-writer. */
const WRITERS = words(`
  Action AdditionalActions Fields Annotation Appearance AppearanceCharacteristics AppearanceEntry BorderStyle
  IconFit ArtifactAttributes Attributes FENoteAttributes FieldAttributes LayoutAttributes ListAttributes
  TableAttributes TrackSizes UserProperty ColorSpace DeviceN DeviceNAttrs DeviceNMixingHints DeviceNProcess
  FunctionShading IccProfile OutputIntent Separation SeparationInfo ShadingPattern StreamShading StreamShadingType
  TilingPattern Artifact ExtGraphicsState MarkContent Operation PositionedItems PropertyList Resources
  ShowPositioned SoftMask EmbeddedFile EmbeddingParams FileSpec CidFont Cmap Differences Encoding FontDescriptor
  FontDescriptorOverride Type0Font Type1Font Type3Font WMode Widths CertificateSeedValue ChoiceOptions Field Form
  SignatureFieldLock SignatureModificationDetectionPrevention SignatureSeedValue SignatureTimeStamp
  ExponentialFunction PostScriptFunction SampledFunction StitchingFunction DecodeParms NameTree NameTreeEntries
  NumberTree NumberTreeEntries MediaClip MediaPermissions MediaPlayParams Rendition Catalog ClassMap Destination
  DeveloperExtension DocumentInfo MarkInfo MarkedRef Metadata Names Namespace NamespaceRoleMap ObjectRef Outline
  OutlineItem Page PageLabel Pages RoleMap StructChildren StructElement StructTreeRoot ViewerPreferences
  Transition FormXObject Group ImageXObject Reference
`);

/** The methods of its `Pdf` and `Chunk`. */
const METHODS = words(`
  indirect stream pages page outline outline_item destination destinations file_spec embedded_file struct_element
  namespace metadata image_xobject form_xobject ext_graphics type1_font type3_font type0_font cid_font
  font_descriptor cmap color_space function_shading stream_shading tiling_pattern shading_pattern icc_profile
  sampled_function exponential_function stitching_function post_script_function name_tree number_tree annotation
  form_field catalog document_info set_version set_binary_marker set_file_id finish extend refs renumber
  renumber_into
`);

/** Writers that are an argument here, each with a use of it. */
const AS_ARGUMENTS = {
  Operation: () => new Content().op('x', 1).finish(),
  MarkContent: () => new Content().beginMarkedContentWithProperties('P', { mcid: 0 }).finish(),
  ShowPositioned: () => new Content().showPositioned([]).finish(),
  PositionedItems: () => new Content().showPositioned(['a', 1]).finish(),
  NameTreeEntries: () => new Chunk().nameTree(new Chunk().ref(), { names: { a: 1 } }).asBytes(),
  NumberTreeEntries: () => new Chunk().numberTree(new Chunk().ref(), { nums: [[1, 1]] }).asBytes(),
};

test("each of pdf-writer's 103 writers has a schema or is an argument", () => {
  expect(new Set(WRITERS).size).toBe(103);
  expect(WRITERS.filter((name) => !(name in dictionaries)).sort()).toEqual(Object.keys(AS_ARGUMENTS).sort());
  for (const use of Object.values(AS_ARGUMENTS)) expect(use().length).toBeGreaterThan(0);
});

test("each of pdf-writer's methods is there in camelCase", () => {
  const names = METHODS.map((name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()));
  expect(names.filter((name) => typeof new Pdf()[name] !== 'function')).toEqual([]);
});

test.each(Object.entries(dictionaries))('%s reads odd values as a result or a PdfError', (_, schema) => {
  for (const value of [null, 1, 'Name', [], [[], 1], new PdfDict(), new PdfStream({}, new Uint8Array())]) {
    try {
      schema.read(value);
      expect(schema.is(value)).toBe(true);
    } catch (error) {
      expect(error).toMatchObject({ name: 'PdfError', code: 'invalid-object' });
    }
  }
});

test('the entry brings no font, image or reader code', async () => {
  const { metafile } = await build({
    entryPoints: ['lib/writer/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
  });
  const files = Object.keys(metafile.inputs);
  const allowed =
    /^lib\/(base|object|dictionaries|writer)\/|^lib\/kernel\/(kernel|wasm-text|xref|(generated\/)?content)\.ts$/;
  expect(files).toContain('lib/writer/pdf.ts');
  expect(files.filter((file) => !allowed.test(file))).toEqual([]);
});

test('the types demand required keys, and schemas infer what they read', () => {
  const folder = resolve('test/output/writer-types');
  const config = {
    extends: relative(folder, 'tsconfig.json'),
    include: [],
    files: [relative(folder, 'test/writer/types.ts')],
  };
  const project = writeOutput('writer-types/tsconfig.json', JSON.stringify(config));
  expect(execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], { encoding: 'utf8' })).toBe(
    '',
  );
});
