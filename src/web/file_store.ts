// The bytes of the open files, by their ids. IndexedDB keeps them through a reload.
import { exampleBytes } from "./examples";

/** Every format of the work has used this one. */
const database = "lineconst-1";
const weekMs = 7 * 86_400_000;
const files = new Map<string, Uint8Array>(exampleBytes);
const stored = new Set<string>();

export function bytesOf(id: string): Uint8Array | undefined {
  return files.get(id);
}

/** Whether it will outlast a reload. */
export function isKept(id: string): boolean {
  return stored.has(id) || exampleBytes.has(id);
}

function outcome<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("IndexedDB failed"));
  });
}

async function openStore(): Promise<IDBObjectStore> {
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  return (await outcome(opening)).transaction("files", "readwrite").objectStore("files");
}

/** An id starts with the time, by which old files are found. */
export function newId(): string {
  return `${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

/** Only until it is stored or released. */
export function holdFile(bytes: Uint8Array): string {
  const id = newId();
  files.set(id, bytes);
  return id;
}

export function releaseFiles(ids: string[]): void {
  for (const id of ids) files.delete(id);
}

/** If the browser refuses, `isKept` says so. */
export async function storeFiles(ids: string[]): Promise<void> {
  try {
    const store = await openStore();
    for (const id of ids) store.put(files.get(id), id);
    await new Promise((resolve, reject) => {
      store.transaction.oncomplete = resolve;
      store.transaction.onabort = reject;
    });
    for (const id of ids) stored.add(id);
  } catch {
    return;
  }
}

/** Loads the files that `own` names. Those that no stored work names go after a week. */
export async function restoreFiles(own: string, all: string): Promise<void> {
  const store = await openStore();
  const ids = (await outcome(store.getAllKeys())) as string[];
  for (const id of ids) {
    if (own.includes(id)) {
      files.set(id, (await outcome(store.get(id))) as Uint8Array);
      stored.add(id);
    } else if (!all.includes(id) && !exampleBytes.has(id) && Date.now() - parseInt(id) > weekMs) {
      store.delete(id);
    }
  }
  await storeFiles([...exampleBytes.keys()].filter((id) => !ids.includes(id)));
}

export async function forgetFiles(): Promise<void> {
  await outcome((await openStore()).clear());
}
