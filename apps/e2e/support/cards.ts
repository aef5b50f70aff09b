export const showPhoto = (page, buffer) =>
  page.getByLabel('A photo of a card').setInputFiles({ name: 'card.png', mimeType: 'image/png', buffer });

/** The page's camera then shows this picture, also if it is on already. */
export const holdBeforeCamera = (page, picture) =>
  page.evaluate(`{
    window.held = Object.assign(new Image(), { src: 'data:image/png;base64,${picture.toString('base64')}' });
    if (!window.lens) {
      window.lens = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 });
      setInterval(() => lens.getContext('2d').drawImage(held, 290, 10, 700, 700), 100);
      navigator.mediaDevices.getUserMedia = async () => lens.captureStream();
    }
  }`);

/** Waits until the service worker holds the app, then takes the signal away and opens the page afresh. */
export async function reopenOffline(page) {
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await page.context().setOffline(true);
  await page.reload();
}
