import { strFromU8 } from 'fflate';
import { useState } from 'react';
import { notify, report } from '../ui/notices.js';
import type { PasswordRequest } from '../ui/password-dialog.js';
import { unpackProject } from './archive.js';
import { stemOf, withAsset } from './assets.js';
import { decodeSource } from './decode-source.js';
import { type AskPassword, type LoadedFile, projectFromPdfs } from './from-pdf.js';
import type { Project } from './project.js';
import type { ProjectActions } from './use-project.js';

async function load(file: File): Promise<LoadedFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`, { cause });
  }
}

function isPdf({ name, bytes }: LoadedFile): boolean {
  return /\.pdf$/i.test(name) || strFromU8(bytes.subarray(0, 5), true) === '%PDF-';
}

function projectIn({ name, bytes }: LoadedFile): Project | undefined {
  if (/\.zip$/i.test(name)) return unpackProject(bytes, name);
  const mode = /\.json$/i.test(name) ? 'json' : /\.x?html?$/i.test(name) ? 'html' : undefined;
  return mode && { name: stemOf(name), mode, source: decodeSource(bytes, mode, name), assets: new Map() };
}

/**
 * Takes the files that the user drops or chooses. Documents open as new drafts, and all else becomes assets.
 * A bad file is reported, and does not stop the others.
 */
export function useImport({ open, change, latest }: ProjectActions): {
  importFiles(files: File[]): void;
  passwordRequest: PasswordRequest | undefined;
} {
  const [passwordRequest, setPasswordRequest] = useState<PasswordRequest>();

  const askPassword: AskPassword = (fileName, wasWrong) =>
    new Promise<string | undefined>((answer) => setPasswordRequest({ fileName, wasWrong, answer })).finally(() =>
      setPasswordRequest(undefined),
    );

  const take = async (files: File[]): Promise<void> => {
    const loaded = (await Promise.all(files.map((file) => load(file).catch(report)))).filter((it) => it !== undefined);
    const converted = await projectFromPdfs(loaded.filter(isPdf), askPassword).catch(report);
    if (converted) open(converted, true);
    const assets: LoadedFile[] = [];
    for (const file of loaded.filter((it) => !isPdf(it))) {
      try {
        const project = projectIn(file);
        if (project) open(project, true);
        else assets.push(file);
      } catch (error) {
        report(error);
      }
    }
    for (const { name, bytes } of assets) {
      const before = latest();
      if (!before) return;
      const { project, advice } = withAsset(before, name, bytes);
      change(project);
      notify({ text: advice });
    }
  };

  return { importFiles: (files) => void take(files).catch(report), passwordRequest };
}
