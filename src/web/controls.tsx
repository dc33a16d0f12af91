// Buttons and lists that several views have.
import type { ComponentChildren } from "preact";

import { isExample, titleOf } from "./examples";
import type { Role } from "./protocol";
import { useSession } from "./session";
import { isEdited } from "./state";
import { say } from "./words";

interface ChoiceProps<Value> {
  /** Each value with its label. */
  options: [Value, string][];
  value: Value;
  set: (value: Value) => void;
  /** Those that lead to an error. */
  faulty?: Value[];
}

/** A row of buttons, of which one is down. */
export function Choice<Value extends string>({ options, value, set, faulty }: ChoiceProps<Value>) {
  return (
    <span class="choice" role="group">
      {options.map(([option, label]) => (
        <button
          key={option}
          class={faulty?.includes(option) ? "faulty" : undefined}
          aria-pressed={option === value}
          onClick={() => set(option)}
        >
          {label}
        </button>
      ))}
    </span>
  );
}

interface ButtonProps {
  act: () => void;
  /** Unlike a disabled button, it keeps the focus. */
  idle?: boolean;
  quiet?: boolean;
  id?: string;
  children: ComponentChildren;
}

export function Button({ act, idle = false, quiet, id, children }: ButtonProps) {
  return (
    <button
      id={id}
      class={quiet ? "quiet" : undefined}
      aria-disabled={idle}
      onClick={() => idle || act()}
    >
      {children}
    </button>
  );
}

/** A button of one sign. A double click is one click, since the next row's comes under it. */
export function Sign({ name, act, children }: ButtonProps & { name: string }) {
  return (
    <button
      class="quiet"
      aria-label={name}
      title={name}
      onClick={({ detail }) => detail > 1 || act()}
    >
      {children}
    </button>
  );
}

/** The user's files and the examples of these roles, as a select's options. */
export function FileOptions({ roles, examples = true }: { roles: Role[]; examples?: boolean }) {
  const { files } = useSession();
  const shown = files.filter(
    ({ name, role }) => roles.includes(role) && (!isExample(name) || (examples && role !== "part")),
  );
  return (
    <>
      {shown.map((file) => (
        <option key={file.name} value={file.name}>
          {titleOf(file.name) + (isEdited(file) ? ` (${say("edited")})` : "")}
        </option>
      ))}
    </>
  );
}

/** A workbook's sheets; nothing for a file of one. */
export function SheetChoice({
  tabs = [],
  tab,
  set,
}: {
  tabs?: string[];
  tab?: string;
  set: (tab: string) => void;
}) {
  return tabs.length < 2 ? null : (
    <label class="short">
      <span>{say("sheet")}</span>
      <select value={tab} onChange={({ currentTarget }) => set(currentTarget.value)}>
        {tabs.map((each) => (
          <option key={each} value={each}>
            {each}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The built-in geometries or studies, as a group of a select's options. */
export function BuiltInOptions({ kind }: { kind: "geometry" | "study" }) {
  const { catalog } = useSession();
  return (
    <optgroup label={say("builtIn")}>
      {catalog.builtIn
        .filter((entry) => entry.kind === kind)
        .map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
    </optgroup>
  );
}
