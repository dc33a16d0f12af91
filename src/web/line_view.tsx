// One line: its inputs, its drawing and its results, side by side.
import { useMemo, useState } from "preact/hooks";

import { BuiltInOptions, Button, Choice, FileOptions } from "./controls";
import { Picture } from "./document";
import { Drawing } from "./drawing";
import { Editor } from "./editor";
import { Lane, useAnswer } from "./engine";
import { Editing } from "./input";
import { Matrices } from "./matrices";
import { Current, errorsOf, Notes } from "./notes";
import type { Form } from "./protocol";
import { Differences, Facts, factsOf, Headlines } from "./results";
import { useSession } from "./session";
import { isEdited, isSameLine, pinned as withPin, swapped, withLine } from "./state";
import { TextEditor } from "./text_editor";
import { say } from "./words";

// Each has its own worker, so that a slow sweep holds up neither the fields nor the values.
const lanes = {
  form: new Lane(),
  constants: new Lane(),
  plot: new Lane(),
  pinnedForm: new Lane(),
  pinnedConstants: new Lane(),
};

/** What picks the lines of a script, and not its geometries. */
const scriptLines = "Line.*";

function SourcePicker({ cases, canPin }: { cases: Form["cases"]; canPin: boolean }) {
  const { desk, files, catalog, change } = useSession();
  const { source, index, pick, held } = desk.line;
  const start = (name: string, at?: number, picked?: string) =>
    change((now) => withLine(now, name, at, picked));
  const isListed = [...files, ...catalog.builtIn].some(({ name }) => name === source);
  const isScript = /\.dss$/i.test(source);
  return (
    <div class="source">
      <label>
        <span>{say("startFrom")}</span>
        <select value={source} onChange={(event) => start(event.currentTarget.value)}>
          {!isListed && <option value={source}>{source}</option>}
          <FileOptions roles={["line", "circuit"]} examples={false} />
          <BuiltInOptions kind="geometry" />
        </select>
      </label>
      <Button
        idle={!isListed || (!isEdited(desk.line) && !held)}
        act={() => change((now) => ({ ...now, line: { source, index, pick, edits: [] } }))}
      >
        {say("revert")}
      </Button>
      <Button id="pin" idle={!canPin} act={() => change(withPin)}>
        {say(desk.pinned ? "repin" : "pin")}
      </Button>
      {(cases.length > 1 || isScript) && (
        <div class="cases">
          <label>
            <span>{say("crossSection")}</span>
            <select
              value={index}
              onChange={(event) => start(source, Number(event.currentTarget.value), pick)}
            >
              {cases.map(({ name, frequency, earth }, k) => (
                <option key={k} value={k}>
                  {k + 1}/{cases.length}: {name} ({[frequency, earth].filter(Boolean).join(", ")})
                </option>
              ))}
            </select>
          </label>
          {isScript && (
            <Choice
              options={[
                ["", say("scriptGeometries")],
                [scriptLines, say("scriptLines")],
              ]}
              value={pick ?? ""}
              set={(picked) => start(source, 0, picked || undefined)}
            />
          )}
        </div>
      )}
      {held && <p class="hint">{say("asPinned")}</p>}
    </div>
  );
}

function Plots({ ready, pinnedName }: { ready: boolean; pinnedName?: string }) {
  const { desk } = useSession();
  const question = {
    ...({ study: "sweep", options: {}, line: desk.line, plot: true, format: "svg" } as const),
    ...(pinnedName !== undefined && { pinned: desk.pinned, pinnedName }),
  };
  const plot = useAnswer(lanes.plot, "run", ready ? question : undefined);
  const svg = useMemo(() => new TextDecoder().decode(plot.bytes), [plot.bytes]);
  const [large, setLarge] = useState(false);
  return !ready ? null : (
    <section
      id="plots"
      class={large ? "enlarged" : undefined}
      onKeyDown={({ key }) => key === "Escape" && setLarge(false)}
    >
      <header>
        <h2>{say("plots")}</h2>
        <Button quiet act={() => setLarge(!large)}>
          {say(large ? "close" : "enlarge")}
        </Button>
      </header>
      <Current fresh={plot.fresh}>
        {plot.value && <Picture svg={svg} caption={say("plotsAlt")} />}
        <Notes notes={errorsOf(plot)} />
      </Current>
    </section>
  );
}

export function LineView() {
  const { desk, change, edit } = useSession();
  const { line } = desk;
  const [mode, setMode] = useState<"fields" | "text">("fields");
  const form = useAnswer(lanes.form, "form", { line });
  const result = useAnswer(lanes.constants, "constants", { line });
  const pin = desk.pinned && { line: desk.pinned };
  const pinnedForm = useAnswer(lanes.pinnedForm, "form", pin);
  const pinnedResult = useAnswer(lanes.pinnedConstants, "constants", pin);
  const pinned = pinnedResult.fresh ? pinnedResult.value : undefined;

  // The form's errors come first, and at once; only the solver's own wait for the result.
  const early = form.value?.errors ?? errorsOf(form);
  const errors = early.length > 0 ? early : result.fresh ? errorsOf(result) : [];
  const now = errors.length > 0 ? undefined : result.value;
  const notes = [...errors, ...(result.fresh ? (now?.warnings ?? []) : [])];
  // The fields of another source must not take edits for this one.
  const shown = form.question?.line;
  const own = shown && isSameLine(shown, line) ? form.value : undefined;
  const typed = line.edits.length === 0 ? line.text : undefined;
  const asTyped = mode === "text";
  const unpin = () => {
    document.getElementById("pin")?.focus();
    change((all) => ({ ...all, pinned: undefined }));
  };

  return (
    <main class="line">
      <div class="column inputs" aria-busy={!form.fresh}>
        <SourcePicker cases={own?.cases ?? []} canPin={now !== undefined} />
        <Choice
          options={[
            ["fields", say("asFields")],
            ["text", say("asText")],
          ]}
          value={mode}
          set={setMode}
        />
        {asTyped && (
          <TextEditor
            name={say("asText")}
            text={typed ?? own?.text ?? ""}
            notes={
              line.edits.length === 0 && (typed !== undefined || /\.toml$/i.test(line.source))
                ? errors
                : []
            }
            busy={typed === undefined && !form.fresh}
            set={(text, gesture) =>
              change((all) => ({ ...all, line: { ...all.line, text, edits: [] } }), gesture)
            }
          />
        )}
        {!asTyped && own && (
          <Editing fields={own.fields} notes={notes} edits={line.edits} edit={edit}>
            <Editor />
          </Editing>
        )}
        <p class="hint invitation">{say("dropHere")}</p>
      </div>

      <div class="outputs">
        <div class="column">
          <Drawing
            key={`${shown?.source}/${shown?.index}`}
            form={own}
            pinned={pinnedForm.value?.conductors ?? []}
          />
          {now && (
            <section id="assumptions">
              <header>
                <h2>{say("conditions")}</h2>
              </header>
              <Current fresh={result.fresh}>
                <Facts facts={factsOf(now.basis)} pinned={pinned && factsOf(pinned.basis)} />
              </Current>
            </section>
          )}
        </div>

        <div class="column">
          <section id="results">
            <header>
              <h2>{now?.basis.heading ?? say("results")}</h2>
            </header>
            {desk.pinned && (
              <div class="pin" aria-busy={!pinnedResult.fresh || !pinnedForm.fresh}>
                <header>
                  <h3>
                    {say("pinned")}: {pinned?.basis.heading ?? say("computing")}
                  </h3>
                  <Button quiet idle={!now} act={() => change(swapped)}>
                    {say("swap")}
                  </Button>
                  <Button quiet act={unpin}>
                    {say("unpin")}
                  </Button>
                </header>
                {form.value && pinnedForm.value && (
                  <Differences now={form.value} pinned={pinnedForm.value} />
                )}
                <Notes notes={[...errorsOf(pinnedResult), ...(pinned?.warnings ?? [])]} />
              </div>
            )}
            <Notes title={say("noResults")} notes={errors} asTyped={asTyped} />
            {errors.length === 0 && (
              <Current fresh={result.fresh}>
                {now && <Headlines now={now.constants} pinned={pinned?.constants} />}
                <Notes notes={now?.warnings ?? []} asTyped={asTyped} folded={false} />
              </Current>
            )}
          </section>
          <Matrices now={now?.constants} pinned={pinned?.constants} fresh={result.fresh} />
          <Plots
            ready={now !== undefined}
            pinnedName={pinned && `${say("pinned")}: ${pinned.basis.heading}`}
          />
        </div>
      </div>
    </main>
  );
}
