// A request to one of the server's own endpoints.

import { SILENT } from "../links/personal_data.js";
import * as routes from "./routes.js";

const TRY_AGAIN = `${SILENT}; your settings are kept, so try again`;
const TOO_LARGE = "the file is too large for this server";

// XMLHttpRequest, since fetch reports no progress of an upload.
/**
 * @template {keyof Uploads} Name
 * @param {Name} endpoint
 * @param {Uploads[Name]["body"]} body
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Uploads[Name]["answer"] | Refusal>}
 */
export function post(endpoint, body, onProgress) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.responseType = "json";
    request.open("POST", routes.endpoint(endpoint));
    if (onProgress) request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      resolve(request.response ?? { error: request.status === 413 ? TOO_LARGE : TRY_AGAIN });
    const isFile = body instanceof Blob;
    request.setRequestHeader(
      "Content-Type",
      isFile ? "application/octet-stream" : "application/json",
    );
    request.send(isFile ? body : JSON.stringify(body));
  });
}
