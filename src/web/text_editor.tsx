// A file's text, with its lines' numbers.
import { useLayoutEffect, useRef } from "preact/hooks";

import { Lane, useAnswer } from "./engine";
import type { Note } from "./protocol";
import { useSession } from "./session";
import { newGesture, withFile } from "./state";

/** A step to undo ends with a word, or with a pause this long. */
const pauseMs = 700;

interface TextProps {
  name: string;
  text: string;
  notes: Note[];
  /** While the text that is shown is an older one. */
  busy: boolean;
  set: (text: string, gesture: string) => void;
}

export function TextEditor({ name, text, notes, busy, set }: TextProps) {
  const area = useRef<HTMLTextAreaElement>(null);
  const gutter = useRef<HTMLDivElement>(null);
  const step = useRef({ gesture: "", at: 0, text });
  // After an undo, the caret goes to where the text has changed.
  useLayoutEffect(() => {
    const before = step.current.text;
    step.current.text = text;
    if (before === text || document.activeElement !== area.current) return;
    let tail = 0;
    while (tail < text.length && text.at(-1 - tail) === before.at(-1 - tail)) ++tail;
    area.current?.setSelectionRange(text.length - tail, text.length - tail);
  }, [text]);
  const faulty = new Set(notes.filter(({ isError }) => isError).map(({ line }) => line));
  return (
    <div class="text" aria-busy={busy}>
      <div class="gutter" ref={gutter} aria-hidden="true">
        {text.split("\n").map((_, k) => (
          <div key={k} class={faulty.has(k + 1) ? "faulty" : undefined}>
            {k + 1}
          </div>
        ))}
      </div>
      <textarea
        ref={area}
        aria-label={name}
        spellcheck={false}
        wrap="off"
        readOnly={busy}
        value={text}
        onScroll={({ currentTarget }) => gutter.current?.scrollTo(0, currentTarget.scrollTop)}
        onInput={({ currentTarget: { value }, timeStamp, data, isComposing }) => {
          const isLetter = isComposing || (data?.length === 1 && /\S/.test(data));
          const goesOn = isLetter && timeStamp - step.current.at < pauseMs;
          const gesture = goesOn ? step.current.gesture : newGesture();
          step.current = { gesture, at: isLetter || data === " " ? timeStamp : 0, text: value };
          set(value, gesture);
        }}
      />
    </div>
  );
}

const lane = new Lane();

/** An open file, with its edits written in. */
export function FileText({ file, label, notes }: { file: string; label: string; notes: Note[] }) {
  const { files, change } = useSession();
  const { text, edits = [] } = files.find(({ name }) => name === file) ?? {};
  const typed = edits.length === 0 ? text : undefined;
  const answer = useAnswer(lane, "file", typed === undefined ? { file, asText: true } : undefined);
  return (
    <TextEditor
      name={label}
      text={typed ?? answer.value?.text ?? ""}
      notes={notes.filter((note) => note.file === file)}
      busy={typed === undefined && !answer.fresh}
      set={(value, gesture) =>
        change((now) => withFile(now, file, (own) => ({ ...own, text: value, edits: [] })), gesture)
      }
    />
  );
}
