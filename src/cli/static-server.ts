import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { extensionOf, normalisePath } from '../files/paths.ts';

const LOOPBACK = '127.0.0.1';
/** Any other name in a request means that a foreign page has pointed its own domain at this computer. */
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
  png: 'image/png',
  woff2: 'font/woff2',
  webmanifest: 'application/manifest+json',
};

/** The files are read once, so no request's path ever reaches the file system. */
function readSite(folder: string): Map<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return new Map(paths.map((path) => [`/${normalisePath(path)}`, readFileSync(join(folder, path))]));
}

/** Serves the files of `folder`, and nothing else, to this computer alone. Port 0 takes any free one. */
export function serveFolder(folder: string, port: number): Promise<Server> {
  const site = readSite(folder);
  const server = createServer(({ method, url = '/', headers }, response) => {
    const path = url.replace(/\?.*/, '').replace(/\/$/, '/index.html');
    const body = site.get(path);
    if (!LOCAL_HOST.test(headers.host ?? '')) response.writeHead(403).end();
    else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404).end();
    else {
      const type = TYPES[extensionOf(path)] ?? 'application/octet-stream';
      response
        .writeHead(200, {
          'content-type': type,
          'content-length': body.length,
          'cache-control': 'no-cache',
          'x-content-type-options': 'nosniff',
        })
        .end(body);
    }
  });
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, () => resolve(server)));
}
