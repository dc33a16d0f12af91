// A name with a list of the conductors or cables that the engine finds for it.
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { Lane, useAnswer } from "./engine";
import type { Entry } from "./protocol";
import { useSession } from "./session";
import { say } from "./words";

const lane = new Lane();
const listHeight = 280;

function summaryOf({ values, description }: Entry): string {
  const wanted = /^(layers\[1\]\.)?(diameter|[ad]c_resistance)$/;
  const figures = values.filter(([path]) => wanted.test(path)).map(([, value]) => value);
  return figures.join(" · ") || description;
}

interface SearchProps {
  input: { id: string; value: string; onBlur: () => void };
  kind: "conductor" | "cable";
  /** The names that the line defines itself. */
  own: string[];
  onText: (text: string) => void;
}

export function Search({ input, kind, own, onText }: SearchProps) {
  const { desk } = useSession();
  /** Undefined while the list is closed. */
  const [words, setWords] = useState<string>();
  const [active, setActive] = useState(-1);
  const box = useRef<HTMLInputElement>(null);
  const question = words === undefined ? undefined : { line: desk.line, words };
  const found = useAnswer(lane, "search", question);
  const entries: Entry[] = [
    ...own
      .filter((name) => name.toLowerCase().includes(words?.toLowerCase() ?? ""))
      .map((name) => ({ name, kind, description: say("ownType"), status: "", values: [] })),
    ...(found.value ?? []).filter((entry) => entry.kind === kind && !own.includes(entry.name)),
  ];
  const optionId = (k: number) => `${input.id}:${k}`;
  const at = active < 0 && words === "" ? entries.findIndex((e) => e.name === input.value) : active;
  useLayoutEffect(() => {
    document.getElementById(optionId(at))?.scrollIntoView({ block: "nearest" });
  }, [at, words]);

  const show = (wanted: string | undefined) => {
    setWords(wanted);
    setActive(-1);
  };
  const choose = (entry: Entry | undefined) => {
    if (entry) onText(entry.name);
    show(undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && words === undefined) show("");
    else if (step) setActive(Math.min(Math.max(at + step, 0), entries.length - 1));
    else if (event.key === "Escape") show(undefined);
    else if (event.key !== "Enter" || words === undefined) return;
    else choose(entries[found.fresh && entries.length === 1 ? 0 : at]);
    event.preventDefault();
  };

  const edge = words === undefined ? undefined : box.current?.getBoundingClientRect();
  return (
    <>
      <input
        {...input}
        ref={box}
        type="text"
        role="combobox"
        spellcheck={false}
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded={words !== undefined}
        aria-controls={`${input.id}:list`}
        aria-activedescendant={edge && at >= 0 ? optionId(at) : undefined}
        onClick={() => show(words ?? "")}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget: { value } }) => {
          onText(value);
          show(value);
        }}
        onBlur={() => {
          show(undefined);
          input.onBlur();
        }}
      />
      {edge && (
        <ul
          id={`${input.id}:list`}
          class="search"
          role="listbox"
          tabIndex={-1}
          aria-busy={!found.fresh}
          onMouseDown={(event) => event.preventDefault()}
          style={{
            left: `${edge.left}px`,
            maxHeight: `${listHeight}px`,
            ...(edge.bottom + listHeight < innerHeight
              ? { top: `${edge.bottom + 2}px` }
              : { bottom: `${innerHeight - edge.top + 2}px` }),
          }}
        >
          {entries.map((entry, k) => (
            <li
              key={k}
              id={optionId(k)}
              role="option"
              aria-selected={k === at}
              title={entry.description}
              onClick={() => choose(entry)}
            >
              <b>{entry.name}</b> <span>{summaryOf(entry)}</span> <i>{entry.status}</i>
            </li>
          ))}
          {entries.length === 0 && <li>{say(found.fresh ? "noMatch" : "computing")}</li>}
        </ul>
      )}
    </>
  );
}
