// Keeps the app's own files, so that it opens without signal. It never keeps an answer of the API.
// The build writes the two values.
const FILES = self.BUILT_FILES;
const CACHE = `chancery-${self.BUILT_VERSION}`;
const PATIENCE = 3000;
// The API, and the pages and files that the server writes.
const NOT_THE_APP = /^\/api[/-]|\/api$|^\/events\/?$|^\/gatherings\/(feed|my-feed|public-landing|download-calendar)\b/;

self.addEventListener('install', (event) => {
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(FILES))
      .then(() => self.skipWaiting()),
  );
});

self.addEventListener('activate', (event) => {
  const dropOld = (names) => Promise.all(names.filter((name) => name !== CACHE).map((name) => caches.delete(name)));
  event.waitUntil(
    caches
      .keys()
      .then(dropOld)
      .then(() => self.clients.claim()),
  );
});

const kept = (path) => caches.match(path, { ignoreVary: true });

/** The server's page if it comes in time, and the kept one otherwise. */
async function page(request) {
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const answer = await Promise.race([fresh, late]).catch(() => undefined);
  return answer && answer.status < 500 ? answer : ((await kept('/')) ?? fresh);
}

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== 'GET' || origin !== location.origin || NOT_THE_APP.test(pathname)) return;
  if (request.mode === 'navigate') event.respondWith(page(request));
  else if (FILES.includes(pathname)) event.respondWith(kept(pathname).then((file) => file ?? fetch(request)));
});
