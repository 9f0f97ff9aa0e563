// A share link is the project's ZIP file in the URL's fragment, which browsers never send to a server.
import { strFromU8, strToU8 } from 'fflate';
import { packProject, unpackProject } from './archive.js';
import type { Project } from './project.js';

const PREFIX = '#project=';
/** Firefox's limit; Chromium's is twice that. */
const MAX_LENGTH: number = 2 ** 20;

export function linkTo(project: Project, address: string): string {
  const base64 = btoa(strFromU8(packProject(project), true));
  const link =
    address.replace(/#.*/, '') + PREFIX + base64.replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_');
  if (link.length > MAX_LENGTH)
    throw new Error('The project is too large for a link. Export it as a ZIP file instead.');
  return link;
}

/** The project in a URL's fragment, if there is one. */
export function projectInLink(fragment: string): Project | undefined {
  if (!fragment.startsWith(PREFIX)) return undefined;
  // Mail and chat programs wrap long links, and add the punctuation that follows them.
  const base64 = fragment.slice(PREFIX.length).replace(/%[\da-f]{2}|[^\w-]/gi, '');
  const whole = base64.length % 4 === 1 ? base64.slice(0, -1) : base64;
  return unpackProject(strToU8(atob(whole.replaceAll('-', '+').replaceAll('_', '/')), true), 'The link');
}
