import { ApiError, type Schemas } from '@chancery/api-client';
import type { Draft } from './drafts';
import { isPdf } from './pages';

/** How long nothing may move: while the pages go out, and then while the server makes the PDF. */
const PATIENCE_SECONDS = { sending: 30, converting: 180 };
const KEPT = 'Your pages are still here. Send them again when you have signal: no second copy will be made.';

type Answer = Partial<Schemas['ErrorResponse']> & { data?: Schemas['WaiverReceipt'] };

/** Through XMLHttpRequest, since `fetch` tells nothing of an upload's progress. */
export function sendPages(
  gathering: string,
  waiver_type_id: string,
  { key, sheets }: Draft,
  onProgress: (percent: number) => void,
) {
  const body = new FormData();
  // A refusal names the file, and a camera calls them all the same.
  sheets.forEach((sheet, index) =>
    body.append('file', sheet.file, `Page ${index + 1}.${isPdf(sheet) ? 'pdf' : 'jpg'}`),
  );

  const request = new XMLHttpRequest();
  let timer: number;
  const wait = (stage: keyof typeof PATIENCE_SECONDS) => {
    clearTimeout(timer);
    timer = window.setTimeout(() => request.abort(), PATIENCE_SECONDS[stage] * 1000);
  };
  return new Promise<Schemas['WaiverReceipt']>((resolve, reject) => {
    request.upload.onprogress = ({ loaded, total }) => {
      wait(loaded < total ? 'sending' : 'converting');
      onProgress(Math.floor((100 * loaded) / total));
    };
    request.onabort = () => reject(new ApiError(0, 'STALLED', `The upload has stalled. ${KEPT}`));
    request.onerror = () => reject(new ApiError(0, 'OFFLINE', `The server cannot be reached. ${KEPT}`));
    request.onload = () => {
      const { data, error }: Answer = request.response ?? {};
      if (data) resolve(data);
      else
        reject(
          new ApiError(
            request.status,
            error?.code ?? 'UNKNOWN',
            error?.message ?? `The server could not answer. ${KEPT}`,
          ),
        );
    };
    request.open(
      'POST',
      `/api/v1/waivers/gatherings/${gathering}/uploads?${new URLSearchParams({ waiver_type_id, key })}`,
    );
    request.responseType = 'json';
    request.setRequestHeader('x-requested-with', 'Chancery');
    wait('sending');
    request.send(body);
  }).finally(() => clearTimeout(timer));
}
