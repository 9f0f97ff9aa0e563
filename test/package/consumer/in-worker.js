const worker = new Worker(new URL('./thread.js', import.meta.url), { type: 'module' });

globalThis.render = (name) =>
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => (data instanceof Error ? reject(data) : resolve(data));
    worker.onerror = reject;
    worker.postMessage(name);
  });
