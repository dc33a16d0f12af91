// A form made from a study's options.
import { useState } from "preact/hooks";

import { BuiltInOptions, FileOptions } from "./controls";
import { withUnit } from "./input";
import type { Note, Option, Options, Role } from "./protocol";
import { inView } from "./runs";
import { useTerms } from "./terms";
import { say } from "./words";

const inputRoles: Role[] = [
  "line",
  "circuit",
  "list",
  "study",
  "feeder",
  "calibration",
  "chain",
  "network",
  "record",
  "results",
  "sheet",
  "part",
];

/** The unit of its help's examples, if they have but one. A bare share may be meant as a ratio. */
function unitOf({ help }: Option): string {
  const units = new Set([...help.matchAll(/"-?[\d.]+ (\S+?)"/g)].map(([, unit]) => unit));
  const [unit = ""] = units;
  return units.size === 1 && !unit.includes("%") ? unit : "";
}

/** With the form's own words for the input and for the choices. */
function helpOf({ help, choices }: Option, input: string): string {
  const labels = new Map([...choices, ["FILE", `“${input}”`]]);
  return help.replace(/(?<![\w-])[A-Za-z][\w-]*/g, (word) => labels.get(word) ?? word);
}

interface FormProps {
  options: Option[];
  form: Options;
  notes?: Note[];
  set: (form: Options) => void;
}

function Control({
  option,
  form,
  notes = [],
  set,
}: Omit<FormProps, "options"> & { option: Option }) {
  const { name, value, repeats, required, choices } = option;
  const text = form[name]?.join("; ") ?? "";
  // A study may take long, so it runs once its field is left.
  const [typed, setTyped] = useState<string>();
  const put = (entered: string) => {
    setTyped(undefined);
    const values = (repeats ? entered.split(";") : [entered])
      .map((each) => withUnit(each, unitOf(option)))
      .filter(Boolean);
    set(
      Object.fromEntries(
        Object.entries({ ...form, [name]: values }).filter(([, all]) => all.length > 0),
      ),
    );
  };
  const shared = {
    id: `option:${name}`,
    "aria-invalid": notes.some(({ file, isError }) => isError && file === name),
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => put(currentTarget.value),
  };
  if (value === "") {
    return (
      <input
        {...shared}
        type="checkbox"
        checked={text !== ""}
        onChange={({ currentTarget }) => put(currentTarget.checked ? "true" : "")}
      />
    );
  }
  if (value !== "FILE" && choices.length === 0) {
    return (
      <input
        {...shared}
        type="text"
        spellcheck={false}
        value={typed ?? text}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        placeholder={repeats ? say("severalValues") : ""}
      />
    );
  }
  return (
    <select {...shared} value={text}>
      {(!required || text === "") && <option value="">–</option>}
      {choices.map(([choice, label]) => (
        <option key={choice} value={choice}>
          {label}
        </option>
      ))}
      {name === "FILE" &&
        (["line", "table", "feeder"] as const).map((view) => (
          <option key={view} value={inView[view]}>
            {say("ofView", say(view))}
          </option>
        ))}
      {value === "FILE" && <FileOptions roles={inputRoles} />}
      {(name === "FILE" || name === "--line") && <BuiltInOptions kind="geometry" />}
    </select>
  );
}

export function OptionForm({ options, ...rest }: FormProps) {
  const terms = useTerms();
  const inputLabel = options.find(({ name }) => name === "FILE")?.label ?? "";
  return (
    <>
      {options.map((option) => (
        <div key={option.name} class="option">
          <label for={`option:${option.name}`}>{option.label}</label>
          <Control option={option} {...rest} />
          {option.name !== "FILE" && (
            <p class="hint">{terms.reworded(helpOf(option, inputLabel))}</p>
          )}
        </div>
      ))}
    </>
  );
}
