// Any study of the engine's registry: a form made from its options, beside its report.
import { Lane, useAnswer } from "./engine";
import { errorsOf, Notes } from "./notes";
import type { Option, Run } from "./protocol";
import { useSession } from "./session";
import { chosenStudy } from "./state";
import { say } from "./words";

const lane = new Lane();

/** The engine's own HTML, which may run nothing. */
export function Report({ run }: { run: Run }) {
  const { desk, language } = useSession();
  const report = useAnswer(lane, "run", { ...run, format: "html", work: desk.work }, language);
  if (report.fresh && report.value) {
    const html = new TextDecoder().decode(report.bytes);
    return <iframe title={say("feederReport")} sandbox="" srcdoc={html} />;
  }
  return (
    <div class="column">
      {report.fresh ? (
        <Notes kind="error" title={say("noResults")} notes={errorsOf(report)} />
      ) : (
        <p class="hint">{say("computing")}</p>
      )}
    </div>
  );
}

function OptionField({ option }: { option: Option }) {
  const { desk, change } = useSession();
  const { study, options } = chosenStudy(desk);
  const text = options[option.name]?.join("; ") ?? "";
  const set = (typed: string) => {
    const values = (option.repeats ? typed.split(";") : [typed])
      .map((each) => each.trim())
      .filter(Boolean);
    const given = Object.entries({ ...options, [option.name]: values }).filter(
      ([, each]) => each.length > 0,
    );
    change((now) => ({ ...now, study: { study, options: Object.fromEntries(given) } }));
  };
  const choices =
    option.value === "FILE" ? desk.work.files.map(({ name }) => name) : option.choices;
  return (
    <label>
      <span>
        {option.help} <code>{option.name}</code>
      </span>
      {option.value === "" ? (
        <input
          type="checkbox"
          checked={text !== ""}
          onChange={({ currentTarget }) => set(currentTarget.checked ? "true" : "")}
        />
      ) : option.value === "FILE" || choices.length > 0 ? (
        <select value={text} onChange={({ currentTarget }) => set(currentTarget.value)}>
          <option value="">{option.name === "FILE" ? say("editedLine") : ""}</option>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          type="text"
          key={study + text}
          defaultValue={text}
          placeholder={option.repeats ? say("severalValues") : ""}
          onChange={({ currentTarget }) => set(currentTarget.value)}
        />
      )}
    </label>
  );
}

export function StudyView() {
  const { desk, catalog, change } = useSession();
  const run = chosenStudy(desk);
  const studies = catalog?.studies.filter(({ options }) => options[0]?.name === "FILE") ?? [];
  const options = studies.find(({ name }) => name === run.study)?.options ?? [];
  // The page has the libraries and the threads in hand, and a report is of every table.
  const shown = options.filter(
    ({ name, exports }) => !exports && !["--library", "--threads", "--table"].includes(name),
  );
  const first = ({ name, required }: Option) => Number(required || name === "FILE");
  return (
    <main class="feeder">
      <div class="column options">
        <select
          aria-label={say("study")}
          value={run.study}
          onChange={({ currentTarget: { value } }) =>
            change((now) => ({ ...now, study: { study: value, options: {} } }))
          }
        >
          {studies.map(({ name, summary }) => (
            <option key={name} value={name}>
              {name}: {summary}
            </option>
          ))}
        </select>
        {shown
          .sort((a, b) => first(b) - first(a))
          .map((option) => (
            <OptionField key={option.name} option={option} />
          ))}
      </div>
      <Report run={run} />
    </main>
  );
}
