// Call the server, and move files in and out of the browser.

export class Refusal extends Error {
  /** @param {string[]} sentences @param {boolean} [offline] */
  constructor(sentences, offline = false) {
    super(sentences.join(" "));
    this.sentences = sentences;
    this.offline = offline;
  }
}

/** @param {unknown} error */
export function sentencesOf(error) {
  return error instanceof Refusal ? error.sentences : [String(error)];
}

/**
 * Run an operation. Each line of the answer is progress, the result or an error.
 * @param {string} name @param {object} [body]
 * @param {{signal?: AbortSignal, progress?: (words: string) => void}} [options] @returns {Promise<Data>}
 */
export async function call(name, body = {}, { signal, progress } = {}) {
  const headers = { "Content-Type": "application/json" };
  try {
    const response = await fetch(`api/${name}`, { method: "POST", headers, body: JSON.stringify(body), signal });
    if (!response.ok) throw new Refusal((await response.json()).error, response.status === 503);
    const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    let last = null;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const lines = (rest + piece.value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) {
        last = JSON.parse(line);
        if (last.progress) progress?.(last.progress);
      }
    }
    if (last?.error) throw new Refusal(last.error);
    if (last && "result" in last) return last.result;
  } catch (error) {
    if (error instanceof Refusal || signal?.aborted) throw error;
  }
  throw new Refusal(["Preheat's server is not answering. Your work is kept in this browser."], true);
}

/** @param {File} file @returns {Promise<Upload>} */
export function upload(file) {
  return new Promise((resolve, reject) => {
    const most = file.name.toLowerCase().endsWith(".preheat") ? 100 : 40; // MB
    if (file.size > most * 1e6) {
      reject(
        new Refusal([
          `${file.name} is larger than the limit of ${most} MB. Of a drawing set, give only the sheets that are needed.`,
        ]),
      );
      return;
    }
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, data: String(reader.result).split("base64,")[1] ?? "" });
    reader.onerror = () => reject(new Refusal([`${file.name} could not be read.`]));
    reader.readAsDataURL(file);
  });
}

/** @param {Upload} file */
export function saveAs(file) {
  const bytes = Uint8Array.from(atob(file.data), (each) => each.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
