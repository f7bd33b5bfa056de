/** The service worker. The build puts the page's files and a hash of them in place of these two names. */
declare const SITE_FILES: string[];
declare const SITE_VERSION: string;

interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

/** Copies of Megabridge at other paths of one host share its caches. */
const PREFIX = `megabridge ${self.registration.scope} `;
const CACHE = PREFIX + SITE_VERSION;
/** A venue's network may be up and yet never answer. */
const PATIENCE_MILLISECONDS = 3000;

async function dropOldCaches(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

/** The page itself comes from the network when it can, so a new release shows at once. Other files have hashed names. */
async function respond(request: Request): Promise<Response> {
  const isPage = request.mode === 'navigate';
  const kept = await caches.match(isPage ? 'index.html' : request, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  if (!isPage) return kept;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
  return Promise.race([fetch(request).catch(() => kept), late]);
}

self.addEventListener('install', (event) => {
  const requests = SITE_FILES.map((path) => new Request(path, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});
self.addEventListener('activate', (event) => event.waitUntil(dropOldCaches()));
self.addEventListener('fetch', (event) => event.request.method === 'GET' && event.respondWith(respond(event.request)));

export {};
