import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

export interface ServeOptions {
  headers?: Record<string, string>;
  onPost?: (request: IncomingMessage) => Promise<void>;
}

/** Serves the files of `folders` on loopback. `served` fills with the path of each file that was sent. */
export async function serve(folders: string[], { headers, onPost }: ServeOptions = {}) {
  const served: string[] = [];
  const server = createServer(async (request, response) => {
    // A browser that uses this server as its proxy asks for whole URLs.
    if (!request.url?.startsWith('/')) return response.writeHead(403).end();
    if (request.method === 'POST') return response.end(await onPost?.(request));
    const name = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    for (const path of folders.map((folder) => join(folder, name))) {
      const body = await readFile(path).catch(() => undefined);
      if (!body) continue;
      served.push(path);
      return response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'text/plain', ...headers }).end(body);
    }
    return response.writeHead(404).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}`, port, served, close };
}
