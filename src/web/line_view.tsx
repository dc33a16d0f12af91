// One line: its inputs, its drawing and its results, side by side.
import { useMemo, useState } from "preact/hooks";

import { BuiltInOptions } from "./built_in";
import { Choice } from "./choice";
import { Drawing } from "./drawing";
import { Editor } from "./editor";
import { Lane, useAnswer } from "./engine";
import { FindingsContext } from "./input";
import { Matrices } from "./matrices";
import { Current, errorsOf, Notes } from "./notes";
import type { Form, Work } from "./protocol";
import { Differences, Facts, factsOf, Headlines } from "./results";
import { useSession } from "./session";
import { withLine } from "./state";
import { say } from "./words";

// Each has its own worker, so that a slow sweep holds up neither the fields nor the values.
const lanes = {
  form: new Lane(),
  constants: new Lane(),
  plot: new Lane(),
  pinnedForm: new Lane(),
  pinnedConstants: new Lane(),
};

const isEdited = (work: Work) => work.edits.length > 0 || work.text !== undefined;

function SourcePicker({ cases }: { cases: Form["cases"] }) {
  const { desk, change, notify } = useSession();
  const { source, index, files, text } = desk.work;
  const own = files.filter(({ role }) => role === "line");
  const start = (name: string, at = 0) => {
    notify(undefined);
    change((now) => withLine(now, name, at));
  };
  return (
    <div class="source">
      <label>
        <span>{say("startFrom")}</span>
        <select value={source} onChange={(event) => start(event.currentTarget.value)}>
          {own.length > 0 && (
            <optgroup label={say("files")}>
              {own.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </optgroup>
          )}
          <BuiltInOptions kind="geometry" />
        </select>
      </label>
      <button disabled={!isEdited(desk.work)} onClick={() => start(source, index)}>
        {say("revert")}
      </button>
      {cases.length > 1 && text === undefined && (
        <label class="cases">
          <span>{say("cases")}</span>
          <select
            value={index}
            onChange={(event) => start(source, Number(event.currentTarget.value))}
          >
            {cases.map(({ name, frequency }, k) => (
              <option key={k} value={k}>
                {k + 1}/{cases.length}: {name} ({frequency})
              </option>
            ))}
          </select>
        </label>
      )}
    </div>
  );
}

function LineText({ form }: { form?: Form }) {
  const { desk, change } = useSession();
  const { text, edits } = desk.work;
  return (
    <textarea
      aria-label={say("asText")}
      spellcheck={false}
      wrap="off"
      value={(edits.length === 0 ? text : undefined) ?? form?.text ?? ""}
      onInput={({ currentTarget: { value } }) =>
        change((now) => ({ ...now, work: { ...now.work, text: value, edits: [] } }), "text")
      }
    />
  );
}

function Plots({ ready, pinnedName }: { ready: boolean; pinnedName?: string }) {
  const { desk, language } = useSession();
  const question = {
    ...({
      study: "sweep",
      options: {},
      input: "line",
      plot: true,
      format: "svg",
      work: desk.work,
    } as const),
    ...(pinnedName !== undefined && { pinned: desk.pinned, pinnedName }),
  };
  const plot = useAnswer(lanes.plot, "run", ready ? question : undefined, language);
  // As an image, the engine's SVG can do nothing but show.
  const address = useMemo(
    () => `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(plot.bytes))}`,
    [plot.bytes],
  );
  const [large, setLarge] = useState(false);
  return !ready ? null : (
    <section
      class={large ? "enlarged" : undefined}
      onKeyDown={({ key }) => key === "Escape" && setLarge(false)}
    >
      <header>
        <h2>{say("plots")}</h2>
        <button class="quiet" onClick={() => setLarge(!large)}>
          {say(large ? "close" : "enlarge")}
        </button>
      </header>
      <Current fresh={plot.fresh}>
        {plot.value && <img class="plot" src={address} alt={say("plotsAlt")} />}
        <Notes kind="error" notes={errorsOf(plot)} />
      </Current>
    </section>
  );
}

export function LineView() {
  const { desk, language, change } = useSession();
  const { work } = desk;
  const [mode, setMode] = useState<"fields" | "text">("fields");
  const form = useAnswer(lanes.form, "form", { work }, language);
  const result = useAnswer(lanes.constants, "constants", { work }, language);
  const pin = desk.pinned && { work: desk.pinned };
  const pinnedForm = useAnswer(lanes.pinnedForm, "form", pin, language);
  const pinnedResult = useAnswer(lanes.pinnedConstants, "constants", pin, language);
  const pinned = pinnedResult.fresh ? pinnedResult.value : undefined;

  // The form's errors come first, and at once; only the solver's own wait for the result.
  const early = form.value?.errors ?? errorsOf(form);
  const errors = early.length > 0 ? early : result.fresh ? errorsOf(result) : [];
  const now = errors.length > 0 ? undefined : result.value;
  const warnings = result.fresh ? (now?.warnings ?? []) : [];
  // The fields of another source must not take edits for this one.
  const shown = form.question?.work;
  const isOwn = shown?.source === work.source && shown.index === work.index;
  const fields = isOwn ? form.value?.fields : undefined;

  return (
    <main class="line">
      <div class="column inputs">
        <SourcePicker cases={(isOwn && form.value?.cases) || []} />
        <Choice
          options={[
            ["fields", say("asFields")],
            ["text", say("asText")],
          ]}
          value={mode}
          set={setMode}
        />
        {mode === "text" && <LineText form={isOwn ? form.value : undefined} />}
        {(mode === "text" || !fields) && <Notes kind="error" notes={errors} />}
        {mode === "fields" && fields && (
          <FindingsContext.Provider value={{ errors, warnings, fields }}>
            <Editor fields={fields} />
          </FindingsContext.Provider>
        )}
        <p class="hint invitation">{say("dropHere")}</p>
      </div>

      <div class="column">
        <Drawing
          key={`${shown?.source}/${shown?.index}`}
          form={isOwn ? form.value : undefined}
          pinned={pinnedForm.value?.conductors ?? []}
        />
        {now && (
          <section id="assumptions">
            <header>
              <h2>{say("conditions")}</h2>
            </header>
            <Current fresh={result.fresh}>
              <Facts facts={factsOf(now.basis)} pinned={pinned && factsOf(pinned.basis)} />
              {work.text !== undefined && <p class="hint">{say("editedNote")}</p>}
            </Current>
          </section>
        )}
      </div>

      <div class="column">
        <section id="results">
          <header>
            <h2>{now?.constants.name ?? say("results")}</h2>
            <button
              disabled={!now}
              onClick={() => change((desk) => ({ ...desk, pinned: desk.work }))}
            >
              {say(desk.pinned ? "repin" : "pin")}
            </button>
          </header>
          {desk.pinned && (
            <div class="pin">
              <header>
                <h3>
                  {say("pinned")}: {pinned?.constants.name ?? say("computing")}
                </h3>
                <button
                  class="quiet"
                  disabled={!now}
                  onClick={() =>
                    change((d) => ({ ...d, work: d.pinned ?? d.work, pinned: d.work }))
                  }
                >
                  {say("swap")}
                </button>
                <button class="quiet" onClick={() => change((d) => ({ ...d, pinned: undefined }))}>
                  {say("unpin")}
                </button>
              </header>
              {form.value && pinnedForm.value && (
                <Differences now={form.value} pinned={pinnedForm.value} />
              )}
              <Notes kind="error" notes={errorsOf(pinnedResult)} />
              <Notes kind="warning" notes={pinned?.warnings ?? []} />
            </div>
          )}
          <Notes kind="error" title={say("noResults")} notes={errors} />
          {errors.length === 0 && (
            <Current fresh={result.fresh}>
              {now && <Headlines now={now.constants} pinned={pinned?.constants} />}
              <Notes kind="warning" title={say("warnings")} notes={now?.warnings ?? []} />
            </Current>
          )}
        </section>
        <Matrices now={now?.constants} pinned={pinned?.constants} fresh={result.fresh} />
        <Plots
          ready={now !== undefined}
          pinnedName={pinned && `${say("pinned")}: ${pinned.constants.name}`}
        />
      </div>
    </main>
  );
}
