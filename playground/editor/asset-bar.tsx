import { Paperclip, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Assets } from '../project/project.js';
import { chooseFiles } from '../ui/files.js';
import { formatBytes } from '../ui/units.js';

interface AssetBarProps {
  assets: Assets;
  onChange(assets: Assets): void;
  onFiles(files: File[]): void;
}

export function AssetBar({ assets, onChange, onFiles }: AssetBarProps): ReactElement {
  const remove = (name: string): void => onChange(new Map([...assets].filter(([other]) => other !== name)));
  return (
    <>
      <ul className="assets" aria-label="Assets">
        {[...assets].map(([name, { length }]) => (
          <li key={name}>
            {name} <small>{formatBytes(length)}</small>
            <button type="button" className="icon" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
              <X />
            </button>
          </li>
        ))}
      </ul>
      <button
        type="button"
        title="Fonts, images and SVG. You can also drop them here."
        onClick={() => chooseFiles(onFiles)}
      >
        <Paperclip /> Add assets
      </button>
    </>
  );
}
