import { useCallback, useEffect, useRef, useState } from 'react';
import { EXAMPLES, openExample } from '../gallery/examples.js';
import { report } from '../ui/notices.js';
import { recall, remember } from '../ui/settings.js';
import { DraftWriter } from './drafts.js';
import { projectInLink } from './link.js';
import type { Project } from './project.js';

export interface OpenProject {
  project: Project;
  /** Changes when another project opens, and not with edits. */
  key: number;
  writer: DraftWriter;
  storage: 'untouched' | 'saving' | 'saved' | 'failed';
}

export interface ProjectActions {
  /** Opens a project beside the drafts. It becomes one with its first change, or at once with `keep`. */
  open(project: Project, keep?: boolean): void;
  openDraft(id: string): Promise<boolean>;
  change(changes: Partial<Project>): void;
  /** The project with every change so far, also those that React has not rendered yet. */
  latest(): Project | undefined;
}

export function useProject(): [OpenProject | undefined, ProjectActions] {
  const [current, setCurrent] = useState<OpenProject>();
  const latest = useRef(current);

  const show = useCallback((next: OpenProject): void => {
    latest.current = next;
    setCurrent(next);
  }, []);

  const change = useCallback(
    (changes: Partial<Project>): void => {
      if (!latest.current) return;
      const { writer, storage } = latest.current;
      const project = { ...latest.current.project, ...changes };
      const finish = (result: OpenProject['storage']): void => {
        if (latest.current?.project === project) show({ ...latest.current, storage: result });
      };
      show({ ...latest.current, project, storage: storage === 'failed' ? storage : 'saving' });
      writer.save(project).then(
        () => {
          if (latest.current?.writer === writer) rememberDraft(writer.id);
          finish('saved');
        },
        (error: unknown) => {
          if (storage !== 'failed') report(error);
          finish('failed');
        },
      );
    },
    [show],
  );

  const open = useCallback(
    (project: Project, keep = false): void => {
      show({ project, key: (latest.current?.key ?? 0) + 1, writer: new DraftWriter(), storage: 'untouched' });
      if (keep) change({});
    },
    [show, change],
  );

  const openDraft = useCallback(
    async (id: string): Promise<boolean> => {
      const draft = await DraftWriter.open(id);
      if (!draft) return false;
      rememberDraft(id);
      show({ ...draft, key: (latest.current?.key ?? 0) + 1, storage: 'saved' });
      return true;
    },
    [show],
  );

  useEffect(() => {
    const openLink = (): boolean => {
      try {
        const project = projectInLink(location.hash);
        if (project) open(project);
        return Boolean(project);
      } catch (error) {
        report(error);
        return false;
      }
    };
    const start = async (): Promise<void> => {
      const id = recall('draft');
      if (openLink() || (id && (await openDraft(id).catch(report)))) return;
      open(await openExample(EXAMPLES[0]));
    };
    start().catch(report);
    addEventListener('hashchange', openLink);
    return () => removeEventListener('hashchange', openLink);
  }, [open, openDraft]);

  return [current, { open, openDraft, change, latest: () => latest.current?.project }];
}

/** From now on a reload opens the draft, and not the link that it may have come from. */
function rememberDraft(id = ''): void {
  remember('draft', id);
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}
