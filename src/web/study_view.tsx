// Any study of the engine's registry: a form made from its options, beside its results.
import { Button } from "./controls";
import { Document, useDocument } from "./document";
import { Lane } from "./engine";
import { OptionForm } from "./options";
import type { Option, Options, Role } from "./protocol";
import { examplesOf, formOf, runOf } from "./runs";
import { useSession } from "./session";
import { FileText } from "./text_editor";
import { say } from "./words";

const lane = new Lane();

/** The page has the libraries and the threads in hand, and shows every table. */
const ownOptions = ["--library", "--threads", "--table"];
/** These have no other view to be edited in. */
const typedRoles: (Role | undefined)[] = ["chain", "network", "calibration", "study"];

/** Whether it only replaces or picks something that the input has, as every study's may. */
function isOfInput({ name, path }: Option): boolean {
  return (
    /^--(set|geometry|case|line|frequency|earth-model)$/.test(name) || path.endsWith("_conductor")
  );
}

export function StudyView() {
  const session = useSession();
  const { desk, files, catalog, change } = session;
  const studies = catalog.studies.filter(({ writesFile }) => !writesFile);
  const study = studies.find(({ name }) => name === desk.study) ?? studies[0];
  const form = study ? formOf(study, session) : {};
  const shown = useDocument(lane, study && runOf(session, study.name, form));
  if (!study) return null;
  const set = (options: Options) =>
    change((now) => ({ ...now, forms: { ...now.forms, [study.name]: options } }));
  const options = study.options.filter(
    ({ name, exports }) => !exports && !ownOptions.includes(name),
  );
  const turnOf = ({ name, required }: Option) => (name === "FILE" ? 0 : required ? 1 : 2);
  const own = options.filter((each) => !isOfInput(each)).sort((a, b) => turnOf(a) - turnOf(b));
  const others = options.filter(isOfInput);
  const file = files.find(({ name }) => name === form.FILE?.[0]);
  const shared = { form, set, notes: shown.notes };
  return (
    <main class="study">
      <div class="column inputs">
        <div class="source">
          <select
            aria-label={say("whichStudy")}
            value={study.name}
            onChange={({ currentTarget: { value } }) => change((now) => ({ ...now, study: value }))}
          >
            {studies.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
          {examplesOf(study, session)
            .filter((example) => Object.keys(example).length > 0)
            .map((example, k) => (
              <Button key={k} quiet act={() => set(example)}>
                {say("exampleNumber", k + 1)}
              </Button>
            ))}
        </div>
        <div key={study.name}>
          <OptionForm options={own} {...shared} />
          {others.length > 0 && (
            <details open={others.some(({ name }) => name in form) || undefined}>
              <summary>{say("inputChanges")}</summary>
              <OptionForm options={others} {...shared} />
            </details>
          )}
          {file && typedRoles.includes(file.role) && (
            <details>
              <summary>{say("inputText")}</summary>
              <FileText file={file.name} label={say("inputText")} notes={shown.notes} />
            </details>
          )}
        </div>
      </div>
      <Document shown={shown} />
    </main>
  );
}
