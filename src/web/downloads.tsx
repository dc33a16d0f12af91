// The menu of files to save. Each is written afresh from the input as it stands.
import { useRef, useState } from "preact/hooks";

import { withoutFolder } from "./examples";
import { OptionForm } from "./options";
import type { Options, Study } from "./protocol";
import { formOf, inView, runOf } from "./runs";
import { type Session, useSession } from "./session";
import { isEdited } from "./state";
import { say, type Word } from "./words";
import { saveRun, stemOf, write } from "./writing";

const sheets = ["xlsx", "csv", "json"];

interface Offer {
  title: string;
  formats: string[];
  save: (format: string) => void;
}

function offersOf(session: Session, study?: Study): Offer[] {
  const { desk, files, table, feeder } = session;
  const ofRun = (
    word: Word,
    name: string,
    formats: string[],
    what = name,
    more: Options = {},
  ): Offer => ({
    title: say(word),
    formats,
    save: (format) => {
      const input =
        desk.view === "study" && study
          ? formOf(study, session)
          : { FILE: [inView[desk.view as "line"]] };
      const run = runOf(session, name, { ...input, ...more });
      saveRun(session, word === "plots" ? { ...run, plot: true } : run, what, format);
    },
  });
  const ofFile = (word: Word, file = "", withParts?: true): Offer[] => {
    // An edited workbook has only values, so it must not pass for the original.
    const isChanged = files.some((each) => each.name === file && isEdited(each));
    const own = withoutFolder(file).replace(/(\.xls[xm])$/i, isChanged ? "-values.xlsx" : "$1");
    const save = () =>
      void write(session, "file", { file, withParts }, ({ isZip }) =>
        isZip ? `${stemOf(own)}.zip` : own,
      );
    const formats = [withParts ? say("withSheets") : own.replace(/.*\./, "")];
    return files.some(({ name }) => name === file) ? [{ title: say(word), formats, save }] : [];
  };
  const saveLine = () =>
    void write(session, "lineFile", { line: desk.line }, () => `${stemOf(desk.line.source)}.toml`);
  switch (desk.view) {
    case "line":
      return [
        { title: say("asText"), formats: ["toml"], save: saveLine },
        ofRun("resultTable", "table", sheets),
        ofRun("matrices", "compute", sheets, "matrices"),
        ofRun("report", "report", ["html"]),
        ofRun("drawing", "compute", ["svg"], "drawing"),
        ofRun("plots", "sweep", ["svg"], "plot"),
      ];
    case "table":
      return [
        ...ofFile("cases", table.source),
        ofRun("resultTable", "table", sheets),
        ofRun("report", "report", ["html"]),
      ];
    case "feeder":
      return [
        ...ofFile("feederFile", feeder, true),
        ofRun("faults", "fault", sheets, "faults"),
        ofRun("losses", "losses", sheets),
        ofRun("feederReport", "report", ["html"]),
        ofRun("withAppendix", "report", ["html"], "report-appendix", { "--appendix": ["true"] }),
      ];
    case "study": {
      if (!study) return [];
      const exported = study.options.filter(({ exports }) => exports);
      return [
        ...ofFile("inputFile", formOf(study, session).FILE?.[0]),
        ofRun("results", study.name, sheets),
        ofRun("feederReport", study.name, ["html"]),
        ofRun("pictures", study.name, ["svg"]),
        ...exported.map(({ name, choices }) => ({
          title: say("exports"),
          formats: choices.map(([target]) => target),
          save: (target: string) =>
            ofRun("exports", study.name, [], target, { [name]: [target] }).save("txt"),
        })),
      ];
    }
  }
}

function Export({ view, done }: { view: keyof typeof inView; done: () => void }) {
  const session = useSession();
  const { desk, catalog, change } = session;
  // A line file or a feeder file is among the other downloads.
  const targets = catalog[view === "feeder" ? "feederTargets" : "lineTargets"].filter(
    ({ name }) => name !== "toml" || view === "table",
  );
  const [wanted, setWanted] = useState<string>();
  const target = targets.find(({ name }) => name === wanted) ?? targets[0];
  const flags = [...(target?.options.split(" ") ?? []), "--name"];
  const options = catalog.studies.find(({ name }) => name === "export")?.options ?? [];
  const form = desk.forms.export ?? {};
  const save = (name: string) => {
    done();
    const taken = Object.entries(form).filter(([flag]) => flags.includes(flag));
    const run = runOf(session, "export", {
      ...Object.fromEntries(taken),
      FILE: [inView[view]],
      "--to": [name],
    });
    saveRun(session, run, name, "txt");
  };
  return (
    <section>
      <p>
        <label for="target">{say("exports")}</label>
        <select
          id="target"
          value={target?.name}
          onChange={(event) => setWanted(event.currentTarget.value)}
        >
          {targets.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <button onClick={() => target && save(target.name)}>{say("export")}</button>
      </p>
      <OptionForm
        options={options.filter(({ name }) => flags.includes(name))}
        form={form}
        set={(filled) => change((now) => ({ ...now, forms: { ...now.forms, export: filled } }))}
      />
    </section>
  );
}

export function Downloads() {
  const session = useSession();
  const { desk, catalog } = session;
  const menu = useRef<HTMLDivElement>(null);
  const hide = () => menu.current?.hidePopover();
  const study = catalog.studies.find(({ name }) => name === desk.study);
  return (
    <>
      <button class="primary" popovertarget="downloads">
        {say("download")}
      </button>
      <div id="downloads" popover="auto" ref={menu}>
        {offersOf(session, study).map(({ title, formats, save }) => (
          <p key={title}>
            <span>{title}</span>
            {formats.map((format) => (
              <button
                key={format}
                aria-label={`${title}: ${format}`}
                onClick={() => {
                  hide();
                  save(format);
                }}
              >
                {format}
              </button>
            ))}
          </p>
        ))}
        {desk.view !== "study" && <Export view={desk.view} done={hide} />}
      </div>
    </>
  );
}
