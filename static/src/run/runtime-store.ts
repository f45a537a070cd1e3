// A static host may send no cache headers, and a phone soon drops a large file from its cache. So runtimes are kept in
// IndexedDB, which unlike Cache Storage also exists over plain HTTP. Any failure only means another download.

const STORE = "files";

interface StoredFile {
  url: string;
  bytes: Uint8Array;
}

function toPromise<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function useStore<Result>(mode: IDBTransactionMode, use: (store: IDBObjectStore) => IDBRequest<Result>) {
  try {
    const opening = indexedDB.open("present.v1.runtimes");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await toPromise(opening);
    return await toPromise(use(database.transaction(STORE, mode).objectStore(STORE))).finally(() => database.close());
  } catch {
    return undefined;
  }
}

/** A file is stored under its name, so that a new version replaces the old. Its URL has a hash of its content. */
export async function readStored(name: string, url: string): Promise<Uint8Array | undefined> {
  const stored: StoredFile | undefined = await useStore("readonly", (store) => store.get(name));
  return stored?.url === url ? stored.bytes : undefined;
}

export async function store(name: string, file: StoredFile): Promise<void> {
  await useStore("readwrite", (files) => files.put(file, name));
}
