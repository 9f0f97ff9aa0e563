import { strToU8 } from 'fflate';
import type { PdfError, PdfWarning } from 'platen-pdf';
import { sideWorker } from '../preview/render.js';
import { dismiss, type Notice, notify, report } from '../ui/notices.js';
import { formatCount } from '../ui/units.js';
import { stemOf } from './assets.js';
import { formatJson } from './format-json.js';
import type { Project } from './project.js';

export interface LoadedFile {
  name: string;
  bytes: Uint8Array;
}

/** Undefined means that the user gave up. */
export type AskPassword = (fileName: string, wasWrong: boolean) => Promise<string | undefined>;

interface Unlocked {
  name: string;
  pdf: Uint8Array;
  password?: string;
}

const EXTENSIONS: Record<string, string> = { 'image/jpeg': 'jpg', 'application/vnd.iccprofile': 'icc' };

async function unlock({ name, bytes }: LoadedFile, askPassword: AskPassword): Promise<Unlocked | undefined> {
  let password: string | undefined;
  for (;;) {
    try {
      await sideWorker.getPageSizes(bytes, { password });
      return { name, pdf: bytes, password };
    } catch (cause) {
      const { code, message } = cause as PdfError;
      if (code !== 'password-required' && code !== 'wrong-password') throw new Error(`${name}: ${message}`, { cause });
      password = await askPassword(name, password !== undefined);
      if (password === undefined) return undefined;
    }
  }
}

/** Replaces each resource that is a data URL with the name of a new asset. */
function moveToAssets(owner: object, id: string, assets: Map<string, Uint8Array>): void {
  for (const [key, value] of Object.entries(owner)) {
    const name = key === 'data' || key === 'file' ? id : key;
    if (typeof value === 'object' && value && !Array.isArray(value)) moveToAssets(value, name, assets);
    const [head, type, subtype] = (typeof value === 'string' && /^data:(\w+\/([\w.]+));base64,/.exec(value)) || [];
    if (!head) continue;
    const file = `${name.replace(/\W/g, '')}-${assets.size + 1}.${EXTENSIONS[type] ?? subtype}`;
    assets.set(file, strToU8(atob(value.slice(head.length)), true));
    Object.assign(owner, { [key]: file });
  }
}

/** The files that open; the others are reported. None, if the user gives no password. */
async function unlockAll(files: LoadedFile[], askPassword: AskPassword): Promise<Unlocked[]> {
  const sources: Unlocked[] = [];
  for (const file of files) {
    try {
      const source = await unlock(file, askPassword);
      if (!source) return [];
      sources.push(source);
    } catch (error) {
      report(error);
    }
  }
  return sources;
}

/** One PDF, or several merged in order, as op JSON. Undefined if none opens, or the user cancels. */
export async function projectFromPdfs(files: LoadedFile[], askPassword: AskPassword): Promise<Project | undefined> {
  const sources = await unlockAll(files, askPassword);
  if (sources.length === 0) return undefined;
  const controller = new AbortController();
  const subject = sources.length > 1 ? formatCount(sources.length, 'PDF') : sources[0].name;
  const action = { label: 'Cancel', run: () => controller.abort() };
  const busy: Notice = { text: `Opening ${subject}`, isBusy: true, action };
  const warnings: PdfWarning[] = [];
  const options = { signal: controller.signal, onWarning: (warning: PdfWarning) => warnings.push(warning) };
  notify(busy);
  try {
    const inputs = sources.map(({ pdf, password }) => ({ pdf, password }));
    const { pdf, password } = inputs.length > 1 ? { pdf: await sideWorker.mergePdfs(inputs, options) } : inputs[0];
    const json = await sideWorker.toJson(pdf, { ...options, password });
    const assets = new Map<string, Uint8Array>();
    const { objects: _, ...resources } = json.resources ?? {};
    moveToAssets(resources, '', assets);
    if (warnings.length > 0) {
      notify({ text: `Opened with ${formatCount(warnings.length, 'warning')}. First: ${warnings[0].message}.` });
    }
    const name = sources.length > 1 ? 'Merged' : stemOf(sources[0].name);
    return { name, mode: 'json', source: formatJson(json), assets };
  } catch (error) {
    if (controller.signal.aborted) return undefined;
    throw error;
  } finally {
    dismiss(busy);
  }
}
