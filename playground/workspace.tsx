import { Code, Eye } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { AssetBar } from './editor/asset-bar.js';
import { LazyEditor } from './editor/lazy-editor.js';
import { EXAMPLES, openExample } from './gallery/examples.js';
import { Preview } from './preview/preview.js';
import { useRender } from './preview/use-render.js';
import { listDrafts } from './project/drafts.js';
import { MODE_NAMES, type Mode, type Project } from './project/project.js';
import type { ProjectActions } from './project/use-project.js';
import { Choice } from './ui/choice.js';
import { report } from './ui/notices.js';
import { type Pane, Split } from './ui/split.js';
import type { Theme } from './ui/theme.js';

interface WorkspaceProps {
  project: Project;
  theme: Theme;
  actions: ProjectActions;
  onFiles(files: File[]): void;
}

/** A project has one mode, so the other mode shows its latest draft, or else its first example. */
async function switchMode(mode: Mode, { open, openDraft }: ProjectActions): Promise<void> {
  const draft = (await listDrafts().catch(() => [])).find((it) => it.mode === mode);
  if (draft && (await openDraft(draft.id))) return;
  open(await openExample(EXAMPLES.find((it) => it.mode === mode) ?? EXAMPLES[0]));
}

export function Workspace({ project, theme, actions, onFiles }: WorkspaceProps): ReactElement {
  const render = useRender(project);
  const [pane, setPane] = useState<Pane>('preview');
  return (
    <>
      <Split shown={pane}>
        <section className="pane source" aria-label="Source">
          <div className="pane-bar">
            <Choice
              label="Mode"
              options={MODE_NAMES}
              value={project.mode}
              onChange={(mode) => switchMode(mode, actions).catch(report)}
            />
            <AssetBar assets={project.assets} onChange={(assets) => actions.change({ assets })} onFiles={onFiles} />
          </div>
          <LazyEditor
            mode={project.mode}
            source={project.source}
            theme={theme}
            findings={render.findings}
            onChange={(source) => actions.change({ source })}
          />
        </section>
        <Preview isForeign={Boolean(project.foreign)} render={render} />
      </Split>
      <nav className="tabs" aria-label="Pane">
        <button type="button" aria-pressed={pane === 'source'} onClick={() => setPane('source')}>
          <Code /> Source
        </button>
        <button type="button" aria-pressed={pane === 'preview'} onClick={() => setPane('preview')}>
          <Eye /> Preview
        </button>
      </nav>
    </>
  );
}
