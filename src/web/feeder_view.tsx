// A feeder's inputs, with a sheet of its report or with its faults or losses in full.
import { useState } from "preact/hooks";

import { Button, Choice, FileOptions } from "./controls";
import { Blocks, Document, Remarks, type Shown, useDocument } from "./document";
import { Lane, useAnswer } from "./engine";
import { isExample } from "./examples";
import { FeederEditor } from "./feeder_editor";
import { freeName, newFeeder, newFile, newSheet } from "./new_files";
import { Current, errorsOf } from "./notes";
import type { Block, OpenFile } from "./protocol";
import { inView, runOf } from "./runs";
import { useSession } from "./session";
import { isEdited, reverted } from "./state";
import { say } from "./words";

const lanes = { results: new Lane(), form: new Lane(), copy: new Lane() };

/** A section starts with its heading. */
function sectionsOf(blocks: Block[]): Block[][] {
  const sections: Block[][] = [];
  for (const block of blocks) {
    if (block.depth === 0 && block.title && !block.svg) sections.push([]);
    sections.at(-1)?.push(block);
  }
  return sections;
}

/** One section of the report: its tables under the inputs, and its pictures beside both. */
function Overview({ shown }: { shown: Shown }) {
  const [wanted, setWanted] = useState<string>();
  const sections = sectionsOf(shown.blocks);
  const titleOf = (section: Block[]) => section[0]?.title ?? "";
  const section =
    sections.find((each) => titleOf(each) === wanted) ??
    sections.find((each) => each.some(({ svg }) => svg)) ??
    [];
  const [head, ...rest] = section;
  const isTable = ({ columns }: Block) => columns.length > 0;
  const firstTable = rest.filter(isTable).slice(0, 1);
  const blocks = head
    ? [...firstTable, { ...head, title: "" }, ...rest.filter((each) => !firstTable.includes(each))]
    : [];
  return (
    <>
      <div class="column document tables">
        <Current fresh={shown.fresh}>
          {!shown.value && <Remarks shown={shown} />}
          <Blocks blocks={blocks.filter(({ svg }) => !svg)} />
        </Current>
      </div>
      <div class="column document">
        {sections.length > 0 && (
          <select
            aria-label={say("partOfReport")}
            value={titleOf(section)}
            onChange={(event) => setWanted(event.currentTarget.value)}
          >
            {sections.map((each, k) => (
              <option key={k} value={titleOf(each)}>
                {titleOf(each)}
              </option>
            ))}
          </select>
        )}
        <Current fresh={shown.fresh}>
          {shown.value && <Remarks shown={shown} folded />}
          <Blocks blocks={blocks.filter(({ svg }) => svg)} />
        </Current>
      </div>
    </>
  );
}

/** A script is edited as the feeder file that it comes to. */
function Script({ file }: { file: OpenFile }) {
  const session = useSession();
  const { files, language, change, notify } = session;
  const convert = async () => {
    const run = runOf(session, "export", { FILE: [inView.feeder], "--to": ["toml"] });
    const reply = await lanes.copy.ask("run", { ...run, format: "text" }, files, language);
    if (!reply?.value || !reply.bytes) {
      notify("files", { title: say("notWritten"), notes: errorsOf(reply ?? {}) });
      return;
    }
    const copy = await newFile(freeName(files, file.name, ".toml"), "feeder", reply.bytes);
    change((now) => ({ ...now, feeder: copy.name, files: [...now.files, copy] }));
  };
  return (
    <p>
      {say("scriptFeeder")} <Button act={() => void convert()}>{say("editCopy")}</Button>
    </p>
  );
}

export function FeederView() {
  const session = useSession();
  const { files, feeder, catalog, change } = session;
  const [study, setStudy] = useState("report");
  const shown = useDocument(lanes.results, runOf(session, study, { FILE: [inView.feeder] }));
  const file = files.find(({ name }) => name === feeder);
  const labelOf = (name: string): [string, string] => [
    name,
    catalog.studies.find((each) => each.name === name)?.label ?? name,
  ];
  const isScript = /\.dss$/i.test(feeder);
  const form = useAnswer(lanes.form, "feeder", isScript ? undefined : { file: feeder });
  const own = [feeder, ...(form.value?.lists.flatMap(({ sheet }) => sheet?.file ?? []) ?? [])];
  const start = async () => {
    const sheet = await newSheet(files, `${say("newFeeder")} ${say("sectionsName")}`, "section");
    const blank = await newFeeder(files, sheet.name);
    change((now) => ({ ...now, feeder: blank.name, files: [...now.files, blank, sheet] }));
  };
  return (
    <main class={study === "report" ? "feeder overview" : "feeder"}>
      <div class="source top">
        <label>
          <span>{say("feederChoice")}</span>
          <select
            value={feeder}
            onChange={({ currentTarget: { value } }) =>
              change((now) => ({ ...now, feeder: value }))
            }
          >
            <FileOptions roles={["feeder", "circuit"]} />
          </select>
        </label>
        <Button
          idle={!files.some((each) => own.includes(each.name) && isEdited(each))}
          act={() => change((now) => reverted(now, own))}
        >
          {say("revert")}
        </Button>
        <Button act={() => void start()}>{say("newFeeder")}</Button>
        <Choice
          options={[["report", say("overview")], labelOf("fault"), labelOf("losses")]}
          value={study}
          set={setStudy}
        />
      </div>
      <div class="column inputs stack">
        {isExample(feeder) && files.some((each) => own.includes(each.name) && isEdited(each)) && (
          <p class="notes warning">{say("stillExample")}</p>
        )}
        {file &&
          (isScript ? (
            <Script file={file} />
          ) : (
            <FeederEditor key={feeder} file={file} form={form} notes={shown.notes} />
          ))}
      </div>
      {study === "report" ? <Overview shown={shown} /> : <Document shown={shown} />}
    </main>
  );
}
