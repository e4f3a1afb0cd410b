// Keeps the files that were dropped, as packs, for the next visit. They are too large for `localStorage`.
import type { LoadedFile } from '../protocol.ts';

const databaseName = 'aslrun';
const storeName = 'files';
const key = 'loaded';

/** A file that was kept in another format is left unread, and has to be dropped again. */
const format = 1;

interface Stored {
  readonly format: number;
  readonly files: readonly LoadedFile[];
}

async function transact<Result>(
  mode: IDBTransactionMode,
  ask: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const opening = indexedDB.open(databaseName);
  opening.onupgradeneeded = () => opening.result.createObjectStore(storeName);
  await new Promise((resolve, reject) => {
    opening.onsuccess = resolve;
    opening.onerror = reject;
  });
  try {
    const transaction = opening.result.transaction(storeName, mode);
    const request = ask(transaction.objectStore(storeName));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = reject;
    });
    return request.result;
  } finally {
    opening.result.close();
  }
}

/** None, where storage is switched off. */
export async function storedFiles(): Promise<readonly LoadedFile[]> {
  const stored = await transact<Stored | undefined>('readonly', (store) => store.get(key)).catch(
    () => undefined,
  );
  return stored?.format === format ? stored.files : [];
}

/** False if storage is full or switched off. */
export function storeFiles(files: readonly LoadedFile[]): Promise<boolean> {
  const stored: Stored = { format, files };
  return transact('readwrite', (store) => store.put(stored, key)).then(
    () => true,
    () => false,
  );
}
