// Preloaded into each tool. Next.js and Astro ask a registry for newer versions, which no test should depend on.
const { fetch } = globalThis;

globalThis.fetch = async (resource, ...rest) => {
  const { hostname } = new URL(resource.url ?? resource);
  if (["", "127.0.0.1", "localhost"].includes(hostname)) return fetch(resource, ...rest);
  throw new TypeError("fetch failed: the tests are offline");
};
