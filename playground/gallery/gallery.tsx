import { Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { type Draft, deleteDraft, listDrafts } from '../project/drafts.js';
import { MODE_NAMES } from '../project/project.js';
import type { ProjectActions } from '../project/use-project.js';
import { Dialog } from '../ui/dialog.js';
import { report } from '../ui/notices.js';
import { EXAMPLES, openExample } from './examples.js';
import { Thumbnail } from './thumbnail.js';

const DATE: Intl.DateTimeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The examples, and the user's drafts. */
export function Gallery({ actions, onClose }: { actions: ProjectActions; onClose(): void }): ReactElement {
  const [drafts, setDrafts] = useState<Draft[]>([]);
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => void listDrafts().then(setDrafts, report), []);
  const choose = (opening: Promise<unknown>): void => void opening.then(onClose, report);
  const remove = (id: string): void => void deleteDraft(id).then(listDrafts).then(setDrafts, report);

  return (
    <Dialog title="Gallery" wide onClose={onClose}>
      {drafts.length > 0 && (
        <>
          <h3>Your drafts</h3>
          <ul className="drafts" aria-label="Your drafts">
            {drafts.map(({ id, name, mode, saved }) => (
              <li key={id}>
                <button type="button" onClick={() => choose(actions.openDraft(id))}>
                  <strong>{name || 'Untitled'}</strong>
                  <small>
                    {MODE_NAMES[mode]} · {DATE.format(saved)}
                  </small>
                </button>
                <button
                  type="button"
                  className={doomed === id ? 'bad' : 'icon'}
                  aria-label={doomed === id ? undefined : `Delete ${name}`}
                  onClick={() => (doomed === id ? remove(id) : setDoomed(id))}
                  onBlur={() => setDoomed(undefined)}
                >
                  {doomed === id ? 'Delete for good' : <Trash2 />}
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
      <h3>Examples</h3>
      <ul className="examples" aria-label="Examples">
        {EXAMPLES.map((example) => (
          <li key={example.name}>
            <button type="button" onClick={() => choose(openExample(example).then(actions.open))}>
              <Thumbnail example={example} />
              <strong>{example.name}</strong>
              <small>{example.summary}</small>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
