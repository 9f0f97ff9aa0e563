// Preloaded into Next, which would otherwise ask the internet for its latest version.
const { fetch } = globalThis;

globalThis.fetch = (input, init) => {
  const { hostname } = new URL(input.url ?? input);
  return ['127.0.0.1', 'localhost', ''].includes(hostname) ? fetch(input, init) : Promise.reject(new Error('offline'));
};
