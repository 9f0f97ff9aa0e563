import {
  Archive,
  ChevronDown,
  Code,
  Download,
  FileText,
  FolderOpen,
  LayoutGrid,
  Link,
  Moon,
  Sun,
  Upload,
} from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { downloadPdf, downloadSource, downloadZip } from '../project/export.js';
import { linkTo } from '../project/link.js';
import type { Project } from '../project/project.js';
import { asTypeScript } from '../project/typescript.js';
import type { OpenProject, ProjectActions } from '../project/use-project.js';
import { Dialog } from './dialog.js';
import { chooseFiles } from './files.js';
import { isSaveKey } from './keys.js';
import { notify, report } from './notices.js';
import type { Theme } from './theme.js';
import { formatBytes } from './units.js';

interface ToolbarProps {
  current: OpenProject | undefined;
  theme: Theme;
  actions: ProjectActions;
  onFiles(files: File[]): void;
  onGallery(): void;
  onTheme(): void;
}

const STORAGE: Record<OpenProject['storage'], string> = {
  untouched: '',
  saving: 'Saving',
  saved: 'Draft saved',
  failed: 'Not saved',
};

/** Many chat and mail programs cut a longer link. */
const SAFE_LINK_LENGTH = 8000;

export function Toolbar({ current, theme, actions, onFiles, onGallery, onTheme }: ToolbarProps): ReactElement {
  const [uncopied, setUncopied] = useState<string>();
  const copy = async (text: string, confirmation: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      notify({ text: confirmation });
    } catch {
      setUncopied(text);
    }
  };
  const withProject = (action: (project: Project) => Promise<void>) => (): void => {
    const project = actions.latest();
    if (project) action(project).catch(report);
  };
  const savePdf = withProject(downloadPdf);
  const copyCode = withProject(async (project) => copy(asTypeScript(project), 'Copied as TypeScript.'));
  const share = withProject(async (project) => {
    const link = linkTo(project, location.href);
    const caution = ` It is ${formatBytes(link.length)} long; where that gets cut, send the project as a ZIP file.`;
    await copy(link, `Copied a link that holds the whole project.${link.length > SAFE_LINK_LENGTH ? caution : ''}`);
  });

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (!isSaveKey(event)) return;
      event.preventDefault();
      savePdf();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  const item = { type: 'button', popoverTarget: 'export', popoverTargetAction: 'hide' } as const;
  return (
    <header className="toolbar">
      <h1>
        <img src="./icon.svg" alt="" />
        <span className="label">Platen</span>
      </h1>
      <button type="button" onClick={onGallery}>
        <LayoutGrid /> <span className="label">Gallery</span>
      </button>
      <button type="button" title="Open a PDF, a project, op JSON or HTML" onClick={() => chooseFiles(onFiles)}>
        <FolderOpen /> <span className="label">Open</span>
      </button>
      <div className="title">
        <input
          aria-label="Name of the project"
          value={current?.project.name ?? ''}
          onChange={({ target }) => actions.change({ name: target.value })}
        />
        <small data-storage={current?.storage}>{current && STORAGE[current.storage]}</small>
      </div>
      <button
        type="button"
        className="icon"
        aria-label={`Use the ${theme === 'dark' ? 'light' : 'dark'} theme`}
        onClick={onTheme}
      >
        {theme === 'dark' ? <Sun /> : <Moon />}
      </button>
      <button type="button" onClick={share}>
        <Link /> <span className="label">Share</span>
      </button>
      <button type="button" popoverTarget="export">
        <Upload /> <span className="label">Export</span> <ChevronDown className="label" />
      </button>
      <div id="export" className="menu" popover="auto">
        <button {...item} onClick={withProject(downloadSource)}>
          <FileText /> Download the {current?.project.mode === 'html' ? 'HTML' : 'JSON'}
        </button>
        <button {...item} onClick={withProject(downloadZip)}>
          <Archive /> Download the project as a ZIP
        </button>
        <button {...item} onClick={copyCode}>
          <Code /> Copy as TypeScript
        </button>
      </div>
      <button type="button" className="primary" onClick={savePdf}>
        <Download /> <span className="label">Download</span> PDF
      </button>
      {uncopied && (
        <Dialog title="Copy this text" onClose={() => setUncopied(undefined)}>
          <form>
            <label>
              The browser did not let the page copy it.
              <textarea readOnly rows={8} value={uncopied} onFocus={({ target }) => target.select()} />
            </label>
          </form>
        </Dialog>
      )}
    </header>
  );
}
