// The frame of the page: the history, the toolbar and dropped files.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { Files, NoticeBar, OtherWork } from "./bars";
import { saveAs, unpacked } from "./bytes";
import { Button, Choice } from "./controls";
import { Downloads } from "./downloads";
import { firstFeeder, firstList } from "./examples";
import { FeederView } from "./feeder_view";
import { type Saved, workExtension, workFile } from "./formats";
import { LineView } from "./line_view";
import { openFiles } from "./opening";
import type { Catalog, Language, Note } from "./protocol";
import { type Notice, type Session, SessionContext } from "./session";
import { allFiles, redone, stepped, subjects, undone, withEdits } from "./state";
import { canSave, forget, save } from "./storage";
import { StudyView } from "./study_view";
import { TableView } from "./table_view";
import { say } from "./words";

/** Set by assemble.mjs. */
declare const packedLicences: string;

const views = { line: LineView, table: TableView, feeder: FeederView, study: StudyView };

/** Calls `open` for files that are dropped anywhere, and says whether some are over the page. */
function useDrops(open: (files: File[]) => void): boolean {
  const [dropping, setDropping] = useState(false);
  useLayoutEffect(() => {
    const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
    window.ondragenter = window.ondragover = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setDropping(true);
    };
    window.ondragleave = (event) => setDropping(dropping && event.relatedTarget !== null);
    window.ondrop = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setDropping(false);
      open([...(event.dataTransfer?.files ?? [])]);
    };
  });
  return dropping;
}

export function App({ saved, catalogs }: { saved: Saved; catalogs: Record<Language, Catalog> }) {
  const [history, setHistory] = useState(saved.history);
  const [language, setLanguage] = useState(saved.language);
  const [notices, setNotices] = useState<[string, Notice][]>([]);
  const [sought, seek] = useState<Note>();
  const [stored, setStored] = useState(canSave);
  const picker = useRef<HTMLInputElement>(null);
  document.documentElement.lang = language;
  const desk = history.present;
  useLayoutEffect(() => {
    // Merely to open the page makes no work the latest.
    if (history !== saved.history || language !== saved.language) {
      setStored(save({ history, language }));
    }
  }, [history, language]);

  const change: Session["change"] = (how, gesture) =>
    setHistory((now) => stepped(now, how(now.present), gesture));
  const notify: Session["notify"] = (topic, notice) =>
    setNotices((now) => {
      const others = now.filter(([its]) => its !== topic);
      return notice ? [...others, [topic, notice]] : others;
    });
  const session: Session = {
    desk,
    files: useMemo(() => allFiles(desk), [desk.files]),
    table: desk.table ?? { source: firstList(language) },
    feeder: desk.feeder ?? firstFeeder(language),
    language,
    catalog: catalogs[language],
    gesture: history.gesture,
    change,
    edit: (edits, gesture) =>
      change((now) => ({ ...now, line: withEdits(now.line, edits) }), gesture),
    notify,
    sought,
    seek,
  };

  // One drop after another, since each needs the files of those before it.
  const latest = useRef(desk);
  latest.current = desk;
  const drops = useRef(Promise.resolve());
  const open = (files: File[]) => {
    if (files.length === 0) return;
    drops.current = drops.current.then(async () => {
      notify("files", { title: say("opening") });
      const { change: how, notice } = await openFiles(files, latest.current, language);
      if (how) {
        latest.current = how(latest.current);
        change(how);
      }
      notify("files", notice);
    });
  };
  const dropping = useDrops(open);

  useLayoutEffect(() => {
    window.onkeydown = (event) => {
      // Text that is not yet part of the work keeps the browser's own undo.
      const own = (event.target as Element).closest("dialog, .option input");
      // By its place, since a Korean keyboard gives the key another letter.
      if (own || !(event.ctrlKey || event.metaKey) || !/^Key[YZ]$/.test(event.code)) return;
      event.preventDefault();
      const isZ = /^[yz]$/i.test(event.key) ? /z/i.test(event.key) : event.code === "KeyZ";
      setHistory(isZ && !event.shiftKey ? undone : redone);
    };
  }, []);

  const View = views[desk.view];
  return (
    <SessionContext.Provider value={session}>
      <header class="bar">
        <b class="brand">lineconst</b>
        <nav aria-label={say("views")}>
          <Choice
            options={subjects.map((view) => [view, say(view)])}
            value={desk.view}
            set={(view) => setHistory((now) => ({ ...now, present: { ...now.present, view } }))}
          />
        </nav>
        <Button idle={history.past.length === 0} act={() => setHistory(undone)}>
          {say("undo")}
        </Button>
        <Button idle={history.future.length === 0} act={() => setHistory(redone)}>
          {say("redo")}
        </Button>
        <button title={say("dropHere")} onClick={() => picker.current?.click()}>
          {say("open")}
        </button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => {
            open([...(currentTarget.files ?? [])]);
            currentTarget.value = "";
          }}
        />
        <button
          title={say("saveWorkHint")}
          onClick={() => saveAs(say("workName") + workExtension, workFile(desk))}
        >
          {say("saveWork")}
        </button>
        <Downloads />
        <Choice
          options={[
            ["en", "English"],
            ["ko", "한국어"],
          ]}
          value={language}
          set={setLanguage}
        />
      </header>
      {!stored && (
        <p class="caution" role="alert">
          {say("notStored")}
        </p>
      )}
      <OtherWork />
      <Files />
      {notices.map(([topic, notice]) => (
        <NoticeBar key={topic} topic={topic} {...notice} />
      ))}
      <View />
      <footer>
        lineconst {session.catalog.version} · {say("private")}{" "}
        <button class="link" onClick={() => confirm(say("forgetSure")) && void forget()}>
          {say("forget")}
        </button>{" "}
        ·{" "}
        <button
          class="link"
          onClick={() => void unpacked(packedLicences).then((text) => saveAs("licences.txt", text))}
        >
          {say("licences")}
        </button>
      </footer>
      {dropping && <div class="dropping">{say("dropHere")}</div>}
    </SessionContext.Provider>
  );
}
