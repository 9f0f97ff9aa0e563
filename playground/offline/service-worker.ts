// Keeps every file of the site, so that the parts that load on demand work offline too.
// .tools/offline-plugin.ts compiles it and supplies the two constants.
declare const FILES: string[];
declare const VERSION: string;

/** What this file needs of a service worker's scope; TypeScript's own types for it clash with the DOM's. */
interface Scope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): void;
  addEventListener(type: string, listener: (event: ScopeEvent) => void): void;
}

interface ScopeEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as Scope;
const root: string = scope.registration.scope;
/** Playgrounds under different paths of one origin share its caches. */
const prefix = `platen ${root} `;
const urls: Set<string> = new Set(FILES.map((file) => root + file));

async function install(): Promise<void> {
  const cache = await caches.open(prefix + VERSION);
  await Promise.all(
    [...urls].map(async (url) => {
      // Files in assets/ carry a hash of their content, so any cached copy is right.
      const isHashed = url.startsWith(`${root}assets/`);
      const response =
        (isHashed && (await caches.match(url, { ignoreVary: true }))) ||
        (await fetch(url, { cache: isHashed ? 'default' : 'reload' }));
      if (!response.ok) throw new Error(`${url} gave ${response.status}`);
      // Many hosts redirect index.html, and a browser will not show a redirected response from a cache.
      await cache.put(url, response.redirected ? new Response(response.body, response) : response);
    }),
  );
}

async function activate(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + VERSION);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

scope.addEventListener('install', (event) => event.waitUntil(install()));
scope.addEventListener('activate', (event) => event.waitUntil(activate()));
scope.addEventListener('message', () => scope.skipWaiting());
scope.addEventListener('fetch', (event) => {
  const url = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  if (!urls.has(url)) return;
  const cached = caches.match(url, { cacheName: prefix + VERSION, ignoreVary: true });
  event.respondWith(cached.then((response) => response ?? fetch(event.request)));
});
