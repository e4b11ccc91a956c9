// The Data page's requests, and what it stores. pages/uploads.py has the rules.

import { post } from "../page/post.js";
import { Stored } from "../page/state.js";

// A refusal names the file. One past the `limit` is not sent.
/** @type {(file: File, limit: UploadLimit, onProgress: (share: number) => void) => Promise<StoredFile | StoredDataset | Refusal>} */
export async function upload(file, limit, onProgress) {
  onProgress(0);
  const answer =
    file.size > limit.bytes ? { error: limit.fault } : await post("upload", file, onProgress);
  if (answer.error === undefined) return answer;
  return { error: `could not read ${file.name}: ${answer.error}` };
}

/** @type {(part: Part) => Recipe} */
export const recipe = ({ role, upload, name, options }) => ({ role, upload, name, options });

/**
 * State that outlasts a visit to another page, and a reload.
 * @template Shape
 * @param {"sessionStorage" | "localStorage"} storage
 * @param {string} key
 * @param {Shape} initial
 */
export function useStored(storage, key, initial) {
  const stored = new Stored(storage, key, initial);
  const state = React.useState(() => stored.read());
  React.useEffect(() => void stored.replace(state[0]), [state[0]]);
  return state;
}

// A fault is shown only beside the settings that caused it. Without a body, nothing is asked.
/**
 * @template {"preview" | "check" | "plan_place"} Name
 * @param {Name} endpoint
 * @param {Uploads[Name]["body"] | null} body
 * @returns {{ shown: Preview, isBusy: boolean, retry(): void }}
 */
export function usePreview(endpoint, body) {
  const [shown, setShown] = React.useState(/** @type {Preview & { asked?: string }} */ ({}));
  const [attempt, retry] = React.useReducer((count) => count + 1, 0);
  const asked = JSON.stringify([body, attempt]);
  React.useEffect(() => {
    if (!body) return;
    let isNewest = true;
    post(endpoint, body).then((answer) => {
      if (!isNewest) return;
      // A refusal without fields keeps the old ones, so that the value can be mended.
      setShown(({ main, settings, more }) => ({ main, settings, more, ...answer, asked }));
    });
    return () => {
      isNewest = false;
    };
  }, [asked]);
  const isBusy = Boolean(body) && shown.asked !== asked;
  return { shown: body ? { ...shown, error: isBusy ? "" : shown.error } : {}, isBusy, retry };
}
