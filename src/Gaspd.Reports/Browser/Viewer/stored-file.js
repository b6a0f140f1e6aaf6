import { json } from "./api.js";

/** @type {(bytes: number) => string} */
const megabytes = (bytes) => `${(bytes / 2 ** 20).toLocaleString("en-US", { maximumFractionDigits: 1 })} MB`;

/**
 * Sends a file to the server once, however often it is then inspected and run.
 * @param {File} file
 * @param {AbortSignal} signal
 * @returns {Promise<string>} The upload's id.
 */
export async function storeFile(file, signal) {
  /** @type {{ maxUploadBytes?: number }} */
  const { maxUploadBytes = Infinity } = await json("/api/limits", { signal });
  if (file.size > maxUploadBytes) {
    throw new Error(`This file has ${megabytes(file.size)}, and this host takes at most ${megabytes(maxUploadBytes)} through the browser. `
      + "Compress it with gzip or zip, send it with “gaspd submit”, or copy it into the storage container “logs”.");
  }
  /** @type {{ id: string }} */
  const { id } = await json(`/api/uploads?${new URLSearchParams({ name: file.name })}`, { method: "POST", body: file, signal });
  return id;
}
