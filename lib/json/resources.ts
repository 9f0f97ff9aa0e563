import { anchored, at, PdfError, within } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { whenLoaded } from '../base/lazy.js';
import { quote } from '../base/spelling.js';
import type { PdfDocument } from '../document/document.js';
import { type FileInput, type Resolve, readFileInput } from '../document/file-input.js';
import { createLayer } from '../document/layers.js';
import { openFace } from '../font/open.js';
import { extendedState } from '../ops/graphics/extended-state.js';
import type { Context } from '../ops/graphics/form.js';
import { HANDLERS } from '../ops/handlers.js';
import type { Library } from '../ops/library.js';
import { rawStream, rawValue } from '../ops/raw.js';
import type { Registry } from '../ops/registry.js';
import type { DictItems } from '../ops/schema/raw.js';
import { isObject, keyPath } from '../ops/schema/schema.js';
import type { FormXObject } from '../ops/schema/xobject.js';
import { groupXObject } from '../ops/xobjects.js';
import type { DrawnFormJson, ResourcesJson } from './schema.js';

/** The id, the value and the path of each resource of one kind. */
function entriesOf<T>(kind: string, map: Readonly<Record<string, T>> | null | undefined): [string, T, string][] {
  return Object.entries(map ?? {}).map(([id, value]) => [
    id,
    value,
    `resources.${kind}.${keyPath(id)}`.replace('.[', '['),
  ]);
}

/** Splits a file that comes with options from them. */
function withOptions<T>(value: T): Extract<T, { file: unknown }> {
  return (isObject(value) && 'file' in value ? value : { file: value }) as Extract<T, { file: unknown }>;
}

function addRawObjects(library: Library, objects: DictItems | null | undefined): void {
  const entries = entriesOf('objects', objects).map(([key, item, path]) => {
    if (!/^\d+$/.test(key)) throw new PdfError('invalid-json', `${quote(key)} is not an object number`, { path });
    const ref = library.store.add();
    library.rawObjects.set(Number(key), ref);
    return { ref, item, path };
  });
  for (const { ref, item, path } of entries) {
    const value = at(path, () =>
      item.type === 'stream' ? rawStream(library, item.data.stream) : rawValue(library, item),
    );
    library.store.set(ref, value);
  }
}

/** The content decides between an image and an SVG drawing, whichever type the JSON states. */
async function addPicture(
  document: PdfDocument,
  id: string,
  { file, page }: { file: FileInput; page?: number | null },
  resolve: Resolve | undefined,
): Promise<unknown> {
  const source = typeof file === 'string' && /^\s*</.test(file) ? file : await readFileInput(file, resolve);
  if (typeof source !== 'string' && !/SVG|XML/.test(describeFile(source))) {
    return document.addImage(source, { id, page: page ?? undefined });
  }
  const { addSvg } = await import('../svg/add.js');
  return addSvg(document, source, { id, resolve });
}

/** Adds the resources of op JSON. Those that name others are defined first and built after, so any order works. */
export async function addResources(document: PdfDocument, resources: ResourcesJson, resolve?: Resolve): Promise<void> {
  const { library } = document;
  const builds: (() => unknown)[] = [];
  const define = <T>(registry: Registry<T>, id: string, path: string, build: (context: Context) => T): void => {
    registry.define(id, '', () => anchored(path, () => build({ library, handlers: HANDLERS, path })));
    builds.push(() => registry.get(id));
  };

  addRawObjects(library, resources.objects);
  for (const [id, font, path] of entriesOf('fonts', resources.fonts)) {
    if (isObject(font) && 'dict' in font) {
      const { addCarriedFont } = await import('./carried-font.js');
      at(path, () => addCarriedFont(library, id, font));
      continue;
    }
    const { file, index, name, axes, subset } = withOptions(font);
    const options = {
      index: index ?? undefined,
      name: name ?? undefined,
      axes: axes ?? undefined,
      limits: library.limits,
    };
    const face = await within(path, async () => openFace(await readFileInput(file, resolve), options));
    at(path, () => library.fonts.add(face, { id, subset: subset ?? undefined }));
  }
  for (const [id, file, path] of entriesOf('iccProfiles', resources.iccProfiles)) {
    await within(path, async () => document.addIccProfile(await readFileInput(file, resolve), { id }));
  }
  for (const [id, layer, path] of entriesOf('layers', resources.layers)) {
    define(library.layers, id, path, () => createLayer(library, document.catalog, layer.name ?? id, layer));
  }
  for (const [id, state, path] of entriesOf('extgstates', resources.extgstates)) {
    define(library.graphicsStates, id, path, (context) => extendedState(context, state));
  }
  for (const [id, { type, data }, owner] of entriesOf('xobjects', resources.xobjects)) {
    const path = `${owner}.data`;
    if (type === 'group') define(library.xobjects, id, path, (context) => groupXObject(context, data));
    else if (type === 'object' || (type === 'form' && 'ops' in data)) {
      const { carriedXObject } = await import('./carried-xobject.js');
      define(library.xobjects, id, path, (context) => carriedXObject(context, data as number | DrawnFormJson));
    } else if (type === 'form' || type === 'external') {
      const { externalXObject, formXObject } = await import('../ops/raw-xobjects.js');
      define(library.xobjects, id, path, () =>
        type === 'form' ? formXObject(library, data as FormXObject) : externalXObject(library, data),
      );
    } else await within(path, () => addPicture(document, id, withOptions(data), resolve));
  }
  for (const build of builds) await whenLoaded(() => library.undo.atomically(build));
}
