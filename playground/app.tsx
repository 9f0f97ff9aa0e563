import { type ReactElement, useEffect, useState } from 'react';
import { Gallery } from './gallery/gallery.js';
import { useFileDrop } from './project/use-file-drop.js';
import { useImport } from './project/use-import.js';
import { useProject } from './project/use-project.js';
import { Notices } from './ui/notices.js';
import { PasswordDialog } from './ui/password-dialog.js';
import { useTheme } from './ui/theme.js';
import { Toolbar } from './ui/toolbar.js';
import { Workspace } from './workspace.js';

export function App(): ReactElement {
  const [current, actions] = useProject();
  const [theme, toggleTheme] = useTheme();
  const [showsGallery, setShowsGallery] = useState(false);
  const { importFiles, passwordRequest } = useImport(actions);
  const isDragging = useFileDrop(importFiles);
  const name = current?.project.name;

  useEffect(() => {
    if (name) document.title = `${name} · Platen playground`;
  }, [name]);

  return (
    <>
      <Toolbar
        current={current}
        theme={theme}
        actions={actions}
        onFiles={importFiles}
        onGallery={() => setShowsGallery(true)}
        onTheme={toggleTheme}
      />
      {current && (
        <Workspace key={current.key} project={current.project} theme={theme} actions={actions} onFiles={importFiles} />
      )}
      {showsGallery && <Gallery actions={actions} onClose={() => setShowsGallery(false)} />}
      {passwordRequest && <PasswordDialog {...passwordRequest} />}
      {isDragging && (
        <div className="drop-zone">
          <strong>Drop files here</strong>
          <p>Fonts, images and SVG become assets. A PDF opens as op JSON, and several are merged.</p>
        </div>
      )}
      <Notices />
    </>
  );
}
