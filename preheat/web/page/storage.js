// Keep projects in this browser. The server keeps none.

/** @type {Promise<IDBDatabase> | null} */
let opened = null;

/** @param {IDBTransactionMode} mode @param {(store: IDBObjectStore) => IDBRequest} act @returns {Promise<Data>} */
async function withStore(mode, act) {
  opened ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("preheat", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("projects", { keyPath: "id" });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const transaction = (await opened).transaction("projects", mode);
  const request = act(transaction.objectStore("projects"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @param {Stored} record */
export const keep = (record) => withStore("readwrite", (store) => store.put(record));
/** @param {string} id */
export const forget = (id) => withStore("readwrite", (store) => store.delete(id));
/** @param {string} id @returns {Promise<Stored | undefined>} */
export const recall = (id) => withStore("readonly", (store) => store.get(id)).catch(() => undefined);

/** List the projects, the latest first. @returns {Promise<Stored[]>} */
export async function recent() {
  const all = await withStore("readonly", (store) => store.getAll()).catch(() => []);
  return all.sort((/** @type {Stored} */ a, /** @type {Stored} */ b) => b.changed - a.changed);
}
