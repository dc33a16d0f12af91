// The frame of the page: the history, the toolbar, dropped files and notices.
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { Choice } from "./choice";
import { Downloads } from "./downloads";
import { Lane, useAnswer } from "./engine";
import { FeederView } from "./feeder_view";
import { LineView } from "./line_view";
import { Notes } from "./notes";
import { opened, openFiles } from "./opening";
import type { Subject } from "./protocol";
import { type Notice, type Session, SessionContext, useSession } from "./session";
import { edited, firstDesk, redone, stepped, undone, withoutFile } from "./state";
import { forget, save, type Saved } from "./storage";
import { StudyView } from "./study_view";
import { TableView } from "./table_view";
import { say } from "./words";

const catalogLane = new Lane();
const views = { line: LineView, table: TableView, feeder: FeederView, study: StudyView };

export const firstHistory = { past: [], present: firstDesk, future: [] };

function Files() {
  const { desk, change } = useSession();
  return desk.work.files.length === 0 ? null : (
    <ul class="files" aria-label={say("files")}>
      {desk.work.files.map((file) => (
        <li key={file.id} class={file.role}>
          {["part", "library", "unread"].includes(file.role) ? (
            <span>{file.name}</span>
          ) : (
            <button
              class="link"
              onClick={() =>
                change((now) =>
                  file.name === now.work.source ? { ...now, view: "line" } : opened(now, file),
                )
              }
            >
              {file.name}
            </button>
          )}
          {(file.role === "library" || file.role === "unread") && <i>{say(file.role)}</i>}
          <button
            class="quiet"
            aria-label={say("remove", file.name)}
            onClick={() => change((now) => withoutFile(now, file.name))}
          >
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}

function NoticeBar({ title, errors = [], warnings = [], cancel }: Notice) {
  const { notify } = useSession();
  const close = () => {
    cancel?.();
    notify(undefined);
  };
  return (
    <div class="notice" role="status">
      <header>
        <h3>{title}</h3>
        <button onClick={close}>{say(cancel ? "cancel" : "close")}</button>
      </header>
      <Notes kind="error" notes={errors} />
      <Notes kind="warning" notes={warnings} />
    </div>
  );
}

export function App({ saved }: { saved: Saved }) {
  const [history, setHistory] = useState(saved.history);
  const [language, setLanguage] = useState(saved.language);
  const [notice, notify] = useState<Notice>();
  const [stored, setStored] = useState(true);
  const [dropping, setDropping] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  document.documentElement.lang = language;
  const catalog = useAnswer(catalogLane, "catalog", {}, language).value;
  const desk = history.present;
  useLayoutEffect(() => setStored(save({ history, language })), [history, language]);

  const change: Session["change"] = (how, gesture) =>
    setHistory((now) => stepped(now, how(now.present), gesture));
  const edit: Session["edit"] = (edits, gesture) => change((now) => edited(now, edits), gesture);
  const session = { desk, language, catalog, gesture: history.gesture, change, edit, notify };

  // One drop after another, since each needs the files of those before it.
  const latest = useRef(desk);
  latest.current = desk;
  const drops = useRef(Promise.resolve());
  const open = (list: FileList | null | undefined) => {
    const files = [...(list ?? [])];
    if (files.length === 0) return;
    drops.current = drops.current.then(async () => {
      notify({ title: say("opening") });
      const { change: how, errors } = await openFiles(files, latest.current, language);
      latest.current = how(latest.current);
      change(how);
      const lacksFile = errors.some(({ code }) => code.startsWith("no-such-"));
      const title = say("notOpened") + (lacksFile ? `. ${say("dropTogether")}` : "");
      notify(errors.length > 0 ? { title, errors } : undefined);
    });
  };

  useLayoutEffect(() => {
    const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
    window.ondragover = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setDropping(true);
    };
    window.ondragleave = (event) => setDropping(dropping && event.relatedTarget !== null);
    window.ondrop = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setDropping(false);
      open(event.dataTransfer?.files);
    };
    window.onkeydown = (event) => {
      // Text that is not a field of the line keeps the browser's own undo.
      const own = (event.target as Element).closest("textarea, [popover]");
      if (own || !(event.ctrlKey || event.metaKey) || !/^[yz]$/i.test(event.key)) return;
      event.preventDefault();
      setHistory(event.shiftKey || event.key.toLowerCase() === "y" ? redone : undone);
    };
  });

  const startAfresh = () => {
    if (!confirm(say("forgetSure"))) return;
    setHistory(firstHistory);
    forget().catch(() => undefined); // Then nothing was stored there.
  };
  const View = views[desk.view];
  return (
    <SessionContext.Provider value={session}>
      <header class="bar">
        <b class="brand">lineconst</b>
        <nav aria-label={say("views")}>
          <Choice
            options={(Object.keys(views) as Subject[]).map((view) => [view, say(view)])}
            value={desk.view}
            set={(view) => setHistory((now) => ({ ...now, present: { ...now.present, view } }))}
          />
        </nav>
        <button disabled={history.past.length === 0} onClick={() => setHistory(undone)}>
          {say("undo")}
        </button>
        <button disabled={history.future.length === 0} onClick={() => setHistory(redone)}>
          {say("redo")}
        </button>
        <button title={say("dropHere")} onClick={() => picker.current?.click()}>
          {say("open")}
        </button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => {
            open(currentTarget.files);
            currentTarget.value = "";
          }}
        />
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
        <p class="unstored" role="alert">
          {say("notStored")}
        </p>
      )}
      <Files />
      {notice && <NoticeBar {...notice} />}
      <View />
      <footer>
        lineconst {catalog?.version} · {say("private")}{" "}
        <button class="link" onClick={startAfresh}>
          {say("forget")}
        </button>
      </footer>
      {dropping && <div class="dropping">{say("dropHere")}</div>}
    </SessionContext.Provider>
  );
}
