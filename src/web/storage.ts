// Keeps the work through a reload, in Web Storage, which is written at once. Each tab writes to a
// slot of its own, so none overwrites another. A new tab goes on from the latest.
import { forgetFiles, isKept, newId, restoreFiles } from "./file_store";
import { filesIn, format, type Saved, savedOf } from "./formats";
import type { Desk } from "./state";

const prefix = `lineconst-${format}/`;
const firstFormatKey = "lineconst-1";
/** In sessionStorage, which is the tab's own: its slot's key, and a copy of that slot. */
const tabKey = "lineconst-tab";
/** Of the steps to undo and to redo, each. Web Storage has room for about five million. */
const mostCharacters = 400_000;

interface Slot {
  key: string;
  text: string;
}

/** A copy of a tab has its sessionStorage too, so the key is new at every load. */
const ownKey = prefix + newId();
/** What this tab started from, until it has changed that. */
let origin: Slot | undefined;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const timeOf = ({ text }: Slot) => Number(/^\{"time":(\d+)/.exec(text)?.[1] ?? 0);

/** The latest comes first. */
function slots(): Slot[] {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(prefix))
    .map((key) => ({ key, text: localStorage.getItem(key) ?? "" }))
    .sort((a, b) => timeOf(b) - timeOf(a));
}

const isOrigin = ({ key, text }: Slot) => key === origin?.key && text === origin.text;

export interface OtherWork {
  time: number;
  /** In place of this tab's, which stays stored. */
  open(): void;
  discard(): void;
}

export function otherWorks(): OtherWork[] {
  return slots()
    .filter((slot) => slot.key !== ownKey && !isOrigin(slot))
    .map((slot) => ({
      time: timeOf(slot),
      open() {
        sessionStorage.setItem(tabKey, JSON.stringify(slot));
        location.reload();
      },
      discard: () => localStorage.removeItem(slot.key),
    }));
}

const texts = new WeakMap<Desk, string>();

/** The nearest steps that fit. */
function textsOf(steps: Desk[], room: number): string[] {
  const kept = [];
  for (const desk of steps) {
    const text = texts.get(desk) ?? JSON.stringify(desk);
    texts.set(desk, text);
    if ((room -= text.length) < 0) break;
    kept.push(text);
  }
  return kept;
}

export function canSave(): boolean {
  const probe = () => {
    localStorage.setItem(tabKey, "");
    localStorage.removeItem(tabKey);
    return true;
  };
  return attempt(probe) ?? false;
}

/** Whether all of it will outlast a reload. */
export function save({ history: { past, present, future }, language }: Saved): boolean {
  const write = (room: number) => {
    const before = textsOf(past.toReversed(), room).reverse().join();
    const after = textsOf(future, room).join();
    const history = `{"past":[${before}],"present":${JSON.stringify(present)},"future":[${after}]}`;
    const text = `{"time":${Date.now()},"format":${format},"language":"${language}","history":${history}}`;
    localStorage.setItem(ownKey, text);
    sessionStorage.setItem(tabKey, JSON.stringify({ key: ownKey, text }));
    return true;
  };
  // If the steps to undo do not fit, the present still may.
  if (!attempt(() => write(mostCharacters)) && !attempt(() => write(0))) return false;
  // This work goes on from that one, so that one is no longer apart from it.
  if (origin && localStorage.getItem(origin.key) === origin.text)
    localStorage.removeItem(origin.key);
  origin = undefined;
  return filesIn(present).every(({ id }) => isKept(id));
}

export async function restore(): Promise<Saved | undefined> {
  const all = slots();
  const own = attempt(() => JSON.parse(sessionStorage.getItem(tabKey) ?? "") as Slot);
  // It is left as it is, for a copy of the page that wrote it.
  const first = attempt(
    () => sessionStorage.getItem(firstFormatKey) ?? localStorage.getItem(firstFormatKey),
  );
  origin = own ?? all[0];
  const text = origin?.text ?? first ?? "";
  // A file that is lost is reported by the engine, by its name.
  await restoreFiles(text, JSON.stringify([all, first])).catch(() => undefined);
  const saved = savedOf(attempt(() => JSON.parse(text) as unknown));
  if (!saved) origin = undefined;
  return saved;
}

/** Leaves nothing of the user's in this browser, and starts afresh. */
export async function forget(): Promise<void> {
  for (const store of attempt(() => [localStorage, sessionStorage]) ?? []) {
    for (const key of Object.keys(store)) if (key.startsWith("lineconst-")) store.removeItem(key);
  }
  await forgetFiles().catch(() => undefined); // Then nothing was stored there.
  location.reload();
}
