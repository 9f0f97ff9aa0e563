import * as dictionaries from '../dictionaries/all.js';
import type { Input } from '../object/schema.js';
import type { PdfRef } from '../object/value.js';
import { ObjectBuffer } from './object-buffer.js';
import { type StreamData, type StreamEntries, withData } from './stream-data.js';

/** Indirect objects, written into one buffer as they are given. A call that fails writes nothing. */
export class Chunk extends ObjectBuffer {
  /** A copy with other object numbers. `mapping` is called once for each object defined or referred to. */
  renumber(mapping: (ref: PdfRef) => PdfRef): Chunk {
    const chunk = new Chunk();
    this.renumberInto(chunk, mapping);
    return chunk;
  }

  /** Any stream. /Length is written for you; nothing is compressed. */
  stream(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.Stream> = {}): this {
    return this.indirect(id, dictionaries.Stream.write(withData(entries, data)));
  }

  /** A node of the page tree. */
  pages(id: PdfRef, entries: Input<typeof dictionaries.Pages>): this {
    return this.indirect(id, dictionaries.Pages.write(entries));
  }

  /** A page. */
  page(id: PdfRef, entries: Input<typeof dictionaries.Page>): this {
    return this.indirect(id, dictionaries.Page.write(entries));
  }

  /** The root of the outline. */
  outline(id: PdfRef, entries: Input<typeof dictionaries.Outline>): this {
    return this.indirect(id, dictionaries.Outline.write(entries));
  }

  /** A bookmark. */
  outlineItem(id: PdfRef, entries: Input<typeof dictionaries.OutlineItem>): this {
    return this.indirect(id, dictionaries.OutlineItem.write(entries));
  }

  /** A destination, for use in a name tree. */
  destination(id: PdfRef, value: Input<typeof dictionaries.Destination>): this {
    return this.indirect(id, dictionaries.Destination.write(value));
  }

  /** Destinations by name. */
  destinations(id: PdfRef, entries: Input<typeof dictionaries.Destinations>): this {
    return this.indirect(id, dictionaries.Destinations.write(entries));
  }

  /** A file specification. */
  fileSpec(id: PdfRef, entries: Input<typeof dictionaries.FileSpec>): this {
    return this.indirect(id, dictionaries.FileSpec.write(entries));
  }

  /** The bytes of an attachment. */
  embeddedFile(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.EmbeddedFile> = {}): this {
    return this.indirect(id, dictionaries.EmbeddedFile.write(withData(entries, data)));
  }

  /** The root of the structure tree. */
  structTreeRoot(id: PdfRef, entries: Input<typeof dictionaries.StructTreeRoot>): this {
    return this.indirect(id, dictionaries.StructTreeRoot.write(entries));
  }

  /** A structure element. */
  structElement(id: PdfRef, entries: Input<typeof dictionaries.StructElement>): this {
    return this.indirect(id, dictionaries.StructElement.write(entries));
  }

  /** A namespace of structure types. */
  namespace(id: PdfRef, entries: Input<typeof dictionaries.Namespace>): this {
    return this.indirect(id, dictionaries.Namespace.write(entries));
  }

  /** XMP metadata. */
  metadata(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.Metadata> = {}): this {
    return this.indirect(id, dictionaries.Metadata.write(withData(entries, data)));
  }

  /** An image, from samples encoded as its filter says. */
  imageXObject(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.ImageXObject>): this {
    return this.indirect(id, dictionaries.ImageXObject.write(withData(entries, data)));
  }

  /** `imageXObject` as a word-for-word port from pdf-writer spells it. */
  imageXobject(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.ImageXObject>): this {
    return this.imageXObject(id, data, entries);
  }

  /** Reusable content, or a transparency group. */
  formXObject(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.FormXObject>): this {
    return this.indirect(id, dictionaries.FormXObject.write(withData(entries, data)));
  }

  /** `formXObject` as a word-for-word port from pdf-writer spells it. */
  formXobject(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.FormXObject>): this {
    return this.formXObject(id, data, entries);
  }

  /** Graphics state parameters. */
  extGraphics(id: PdfRef, entries: Input<typeof dictionaries.ExtGraphicsState>): this {
    return this.indirect(id, dictionaries.ExtGraphicsState.write(entries));
  }

  /** A layer. */
  optionalContentGroup(id: PdfRef, entries: Input<typeof dictionaries.OptionalContentGroup>): this {
    return this.indirect(id, dictionaries.OptionalContentGroup.write(entries));
  }

  /** A Type 1 font, such as one of the standard 14. */
  type1Font(id: PdfRef, entries: Input<typeof dictionaries.Type1Font>): this {
    return this.indirect(id, dictionaries.Type1Font.write(entries));
  }

  /** A TrueType font with one-byte codes. */
  trueTypeFont(id: PdfRef, entries: Input<typeof dictionaries.TrueTypeFont>): this {
    return this.indirect(id, dictionaries.TrueTypeFont.write(entries));
  }

  /** A font whose glyphs are content streams. */
  type3Font(id: PdfRef, entries: Input<typeof dictionaries.Type3Font>): this {
    return this.indirect(id, dictionaries.Type3Font.write(entries));
  }

  /** A composite font. */
  type0Font(id: PdfRef, entries: Input<typeof dictionaries.Type0Font>): this {
    return this.indirect(id, dictionaries.Type0Font.write(entries));
  }

  /** The descendant of a composite font. */
  cidFont(id: PdfRef, entries: Input<typeof dictionaries.CidFont>): this {
    return this.indirect(id, dictionaries.CidFont.write(entries));
  }

  /** A font's metrics and program. */
  fontDescriptor(id: PdfRef, entries: Input<typeof dictionaries.FontDescriptor>): this {
    return this.indirect(id, dictionaries.FontDescriptor.write(entries));
  }

  /** A character map. `UnicodeCmap` makes the bytes for /ToUnicode. */
  cmap(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.Cmap> = {}): this {
    return this.indirect(id, dictionaries.Cmap.write(withData(entries, data)));
  }

  /** A colour space. */
  colorSpace(id: PdfRef, value: Input<typeof dictionaries.ColorSpace>): this {
    return this.indirect(id, dictionaries.ColorSpace.write(value));
  }

  /** An ICC profile. */
  iccProfile(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.IccProfile>): this {
    return this.indirect(id, dictionaries.IccProfile.write(withData(entries, data)));
  }

  /** A shading of type 1 to 3. */
  functionShading(id: PdfRef, entries: Input<typeof dictionaries.FunctionShading>): this {
    return this.indirect(id, dictionaries.FunctionShading.write(entries));
  }

  /** A mesh: a shading of type 4 to 7. */
  streamShading(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.StreamShading>): this {
    return this.indirect(id, dictionaries.StreamShading.write(withData(entries, data)));
  }

  /** A pattern that repeats its content. */
  tilingPattern(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.TilingPattern>): this {
    return this.indirect(id, dictionaries.TilingPattern.write(withData(entries, data)));
  }

  /** A pattern that paints a shading. */
  shadingPattern(id: PdfRef, entries: Input<typeof dictionaries.ShadingPattern>): this {
    return this.indirect(id, dictionaries.ShadingPattern.write(entries));
  }

  /** A function of type 0. */
  sampledFunction(id: PdfRef, data: StreamData, entries: StreamEntries<typeof dictionaries.SampledFunction>): this {
    return this.indirect(id, dictionaries.SampledFunction.write(withData(entries, data)));
  }

  /** A function of type 2. */
  exponentialFunction(id: PdfRef, entries: Input<typeof dictionaries.ExponentialFunction>): this {
    return this.indirect(id, dictionaries.ExponentialFunction.write(entries));
  }

  /** A function of type 3. */
  stitchingFunction(id: PdfRef, entries: Input<typeof dictionaries.StitchingFunction>): this {
    return this.indirect(id, dictionaries.StitchingFunction.write(entries));
  }

  /** A function of type 4, from code such as `{ 1 exch sub }`. */
  postScriptFunction(
    id: PdfRef,
    data: StreamData,
    entries: StreamEntries<typeof dictionaries.PostScriptFunction>,
  ): this {
    return this.indirect(id, dictionaries.PostScriptFunction.write(withData(entries, data)));
  }

  /** A node of a name tree. */
  nameTree(id: PdfRef, entries: Input<typeof dictionaries.NameTree>): this {
    return this.indirect(id, dictionaries.NameTree.write(entries));
  }

  /** A node of a number tree. */
  numberTree(id: PdfRef, entries: Input<typeof dictionaries.NumberTree>): this {
    return this.indirect(id, dictionaries.NumberTree.write(entries));
  }

  /** An annotation. */
  annotation(id: PdfRef, entries: Input<typeof dictionaries.Annotation>): this {
    return this.indirect(id, dictionaries.Annotation.write(entries));
  }

  /** An action. */
  action(id: PdfRef, entries: Input<typeof dictionaries.Action>): this {
    return this.indirect(id, dictionaries.Action.write(entries));
  }

  /** A form field, which may be its own widget. */
  formField(id: PdfRef, entries: Input<typeof dictionaries.Field>): this {
    return this.indirect(id, dictionaries.Field.write(entries));
  }

  /** The fields that a signature locks. */
  signatureFieldLock(id: PdfRef, entries: Input<typeof dictionaries.SignatureFieldLock>): this {
    return this.indirect(id, dictionaries.SignatureFieldLock.write(entries));
  }

  /** What a signature field asks of its signer. */
  signatureSeedValue(id: PdfRef, entries: Input<typeof dictionaries.SignatureSeedValue>): this {
    return this.indirect(id, dictionaries.SignatureSeedValue.write(entries));
  }
}
