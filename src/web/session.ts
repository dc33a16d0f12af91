// What every part of the page may see and do.
import { createContext } from "preact";
import { useContext } from "preact/hooks";

import type { Catalog, Edit, Language, Note, OpenFile } from "./protocol";
import type { Desk, TableChoice } from "./state";

/** A message about something other than the results, such as a file that was not written. */
export interface Notice {
  title: string;
  notes?: Note[];
  cancel?: () => void;
}

export interface Session {
  desk: Desk;
  /** With the examples. */
  files: OpenFile[];
  table: TableChoice;
  feeder: string;
  language: Language;
  catalog: Catalog;
  /** The typing or dragging that made the last change, if any did. */
  gesture?: string;
  change: (how: (desk: Desk) => Desk, gesture?: string) => void;
  /** Of the line. */
  edit: (edits: Edit[], gesture?: string) => void;
  /** Each topic has one notice at most. */
  notify: (topic: string, notice?: Notice) => void;
  /** The note whose cell the user last asked to see. */
  sought?: Note;
  seek: (note?: Note) => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("no session");
  return session;
}
