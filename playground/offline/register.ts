import { notify } from '../ui/notices.js';

const CHECK_MS: number = 60 * 60 * 1000;

/** Installs the service worker, and offers each new version that it finds. */
export async function workOffline(): Promise<void> {
  // There is none outside HTTPS and localhost, or where the browser blocks storage. The page works on without it.
  const { serviceWorker } = navigator;
  const registration = await serviceWorker?.register('./service-worker.js').catch(() => undefined);
  if (!registration) return;

  let isControlled = Boolean(serviceWorker.controller);
  let accepted = false;
  const offer = (label: string, run: () => void): void =>
    notify({ text: 'A new version of the playground is ready.', action: { label, run } });
  const offerWaiting = (): void => {
    if (!registration.waiting || !serviceWorker.controller) return;
    offer('Update', () => {
      accepted = true;
      registration.waiting?.postMessage('activate');
    });
  };
  const watchInstalling = (): void => registration.installing?.addEventListener('statechange', offerWaiting);

  serviceWorker.addEventListener('controllerchange', () => {
    if (accepted) location.reload();
    else if (isControlled) offer('Reload', () => location.reload());
    else notify({ text: 'The playground now works offline.' });
    isControlled = true;
  });
  registration.addEventListener('updatefound', watchInstalling);
  watchInstalling();
  offerWaiting();
  setInterval(() => registration.update().catch(() => undefined), CHECK_MS);
}
