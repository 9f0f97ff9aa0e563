// Drafts in IndexedDB. Each is three records, so that a keystroke writes no assets and the list reads no sources.
import { createStore, delMany, get, getMany, keys, promisifyRequest, type UseStore } from 'idb-keyval';
import { type Assets, checkVersion, FORMAT_VERSION, type Mode, type Project } from './project.js';

export interface Draft {
  formatVersion: number;
  id: string;
  name: string;
  mode: Mode;
  foreign: boolean;
  /** Milliseconds since 1970. */
  saved: number;
}

const store: UseStore = createStore('platen-playground', 'drafts');

const recordsOf = (id: string): string[] => [`draft/${id}`, `source/${id}`, `assets/${id}`];

export async function listDrafts(): Promise<Draft[]> {
  const names = (await keys<string>(store)).filter((key) => key.startsWith('draft/'));
  return (await getMany<Draft>(names, store)).filter((draft) => draft !== undefined).sort((a, b) => b.saved - a.saved);
}

export function deleteDraft(id: string): Promise<void> {
  return delMany(recordsOf(id), store);
}

/** Keeps one project in one draft. */
export class DraftWriter {
  id: string | undefined;
  #saved: number | undefined;
  #assets: Assets | undefined;

  static async open(id: string): Promise<{ project: Project; writer: DraftWriter } | undefined> {
    const draft = await get<Draft>(recordsOf(id)[0], store);
    if (!draft) return undefined;
    checkVersion(draft.formatVersion, 'The draft');
    const [, source, files] = (await getMany(recordsOf(id), store)) as [Draft, string, [string, Uint8Array][]];
    const project = { name: draft.name, mode: draft.mode, foreign: draft.foreign, source, assets: new Map(files) };
    const writer = new DraftWriter();
    [writer.id, writer.#saved, writer.#assets] = [id, draft.saved, project.assets];
    return { project, writer };
  }

  /** If another tab has changed or deleted the draft meanwhile, this one goes on in a new draft. */
  async save({ name, mode, source, assets, foreign = false }: Project): Promise<void> {
    try {
      await store('readwrite', async (records) => {
        const stored = this.id && (await promisifyRequest<Draft | undefined>(records.get(recordsOf(this.id)[0])));
        if (!this.id || !stored || stored.saved !== this.#saved) {
          this.id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
          this.#assets = undefined;
        }
        this.#saved = Math.max(Date.now(), (this.#saved ?? 0) + 1);
        const draft: Draft = { formatVersion: FORMAT_VERSION, id: this.id, name, mode, foreign, saved: this.#saved };
        const [draftKey, sourceKey, assetsKey] = recordsOf(this.id);
        records.put(draft, draftKey);
        records.put(source, sourceKey);
        if (assets !== this.#assets) records.put([...assets], assetsKey);
        this.#assets = assets;
        return promisifyRequest(records.transaction);
      });
    } catch (cause) {
      throw new Error('The browser did not store the draft. Export the project to keep it.', { cause });
    }
  }
}
