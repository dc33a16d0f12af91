// The strips under the toolbar: the open files, notices, and other tabs' work.
import { useLayoutEffect, useState } from "preact/hooks";

import { Sign } from "./controls";
import { isExample } from "./examples";
import { Notes } from "./notes";
import { canOpen, opened } from "./opening";
import { type Notice, useSession } from "./session";
import { isEdited, withoutFile } from "./state";
import { otherWorks } from "./storage";
import { say } from "./words";

export function Files() {
  const { desk, change } = useSession();
  const own = desk.files.filter(({ name }) => !isExample(name));
  return own.length === 0 ? null : (
    <ul class="files" aria-label={say("files")}>
      {own.map((file) => (
        <li key={file.id}>
          {canOpen(file) && (!file.isPart || file.role === "line") ? (
            <button
              class="link"
              onClick={() =>
                change((now) =>
                  file.name === now.line.source ? { ...now, view: "line" } : opened(now, file),
                )
              }
            >
              {file.name}
            </button>
          ) : (
            <span>{file.name}</span>
          )}
          {file.role === "library" && <i>{say("library")}</i>}
          {isEdited(file) && <i>{say("edited")}</i>}
          <Sign
            name={say("remove", file.name)}
            act={() => change((now) => withoutFile(now, file.name))}
          >
            ×
          </Sign>
        </li>
      ))}
    </ul>
  );
}

export function NoticeBar({ topic, title, notes = [], cancel }: Notice & { topic: string }) {
  const { notify } = useSession();
  const close = () => {
    cancel?.();
    notify(topic);
  };
  return (
    <div class="notice" role="status">
      <header>
        <h3>{title}</h3>
        <button onClick={close}>{say(cancel ? "cancel" : "close")}</button>
      </header>
      <Notes notes={notes} />
    </div>
  );
}

export function OtherWork() {
  const { language } = useSession();
  const [others, setOthers] = useState(otherWorks);
  const [closed, setClosed] = useState(false);
  useLayoutEffect(() => {
    window.onstorage = () => setOthers(otherWorks());
  }, []);
  const [other] = others;
  if (!other || closed) return null;
  const discard = () => {
    if (!confirm(say("discardSure"))) return;
    other.discard();
    setOthers(otherWorks());
  };
  return (
    <header class="caution" aria-live="polite">
      <h3>{say("otherWork", new Date(other.time).toLocaleString(language))}</h3>
      <button onClick={() => other.open()}>{say("openOther")}</button>
      <button onClick={discard}>{say("discardOther")}</button>
      <button onClick={() => setClosed(true)}>{say("close")}</button>
    </header>
  );
}
