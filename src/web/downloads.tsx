// The menu of files to save. Each is written afresh from the input as it stands.
import { useRef, useState } from "preact/hooks";

import { Lane } from "./engine";
import { errorsOf } from "./notes";
import type { Run, Subject } from "./protocol";
import { useSession } from "./session";
import { chosenStudy } from "./state";
import { say, type Word } from "./words";

const lane = new Lane();
const sheets = ["xlsx", "csv", "json"];

/** The study that writes each kind of file. */
const studies = {
  line: "",
  table: "table",
  matrices: "compute",
  report: "report",
  drawing: "compute",
  plot: "sweep",
  export: "export",
  faults: "fault",
  losses: "losses",
  study: "",
};
type Kind = keyof typeof studies;

/** A heading, the kind of file, and its formats. */
const offers: Record<Subject, [Word, Kind, string[]][]> = {
  line: [
    ["asText", "line", ["toml"]],
    ["resultTable", "table", sheets],
    ["matrices", "matrices", sheets],
    ["report", "report", ["html"]],
    ["drawing", "drawing", ["svg"]],
    ["plots", "plot", ["svg"]],
  ],
  table: [
    ["resultTable", "table", ["xlsx", "csv"]],
    ["report", "report", ["html"]],
  ],
  feeder: [
    ["faults", "faults", sheets],
    ["losses", "losses", sheets],
    ["feederReport", "report", ["html"]],
  ],
  study: [["study", "study", [...sheets, "html"]]],
};

function save(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  // Without the mark, Excel reads Korean in a CSV file by the system's code page.
  const mark = name.endsWith(".csv") && bytes.some((byte) => byte > 127) ? "\uFEFF" : "";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([mark, bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function Downloads() {
  const { desk, language, catalog, notify } = useSession();
  const { view: subject, work, table, feeder } = desk;
  const menu = useRef<HTMLDivElement>(null);
  const [options, setOptions] = useState({ rating: "", fromNodes: "", toNodes: "" });

  const runOf = (kind: Kind, format: string): Run => {
    if (subject === "study") return chosenStudy(desk);
    if (subject === "feeder") return { study: studies[kind], options: { FILE: [feeder ?? ""] } };
    const nodes = { "--from-nodes": options.fromNodes, "--to-nodes": options.toNodes };
    const taken = format.startsWith("atp-")
      ? nodes
      : ["opendss", "pandapower", "psse", "psse-seq", "powerfactory", "cyme"].includes(format)
        ? { "--max-current": options.rating }
        : {};
    const given = Object.entries(kind === "export" ? { ...taken, "--to": format } : {}).filter(
      ([, text]) => text,
    );
    return {
      study: studies[kind],
      options: Object.fromEntries(given.map(([name, text]) => [name, [String(text)]])),
      input: subject,
      ...(kind === "plot" && { plot: true }),
    };
  };

  const saveLine = async (name: string) => {
    // As typed, even if it is not yet TOML.
    const typed = work.edits.length === 0 ? work.text : undefined;
    const reply = typed === undefined ? await lane.ask("form", { work }, language) : undefined;
    const text = typed ?? reply?.value?.text;
    if (text !== undefined) save(name, new TextEncoder().encode(text));
    else if (reply) notify({ title: say("notWritten"), errors: errorsOf(reply) });
  };

  const download = async (kind: Kind, format: string) => {
    menu.current?.hidePopover();
    const run = runOf(kind, format);
    const source = run.input === "table" ? table.source : (run.options.FILE?.[0] ?? work.source);
    const stem = source.replace(/\.[a-z]+$/i, "");
    if (kind === "line") return saveLine(`${stem}.${format}`);
    const wish = { cancelled: false };
    const cancel = () => {
      wish.cancelled = true;
      lane.abandon();
    };
    const slow = setTimeout(() => notify({ title: say("writing"), cancel }), 400);
    const reply = await lane.ask("run", { ...run, format, work, table }, language);
    clearTimeout(slow);
    if (!reply || wish.cancelled) return;
    if (!reply.value || !reply.bytes) {
      notify({ title: say("notWritten"), errors: errorsOf(reply) });
      return;
    }
    const name = reply.value.name || `${stem}-${kind === "study" ? run.study : kind}.${format}`;
    save(name, reply.bytes);
    const warnings = kind === "export" ? reply.value.warnings : [];
    notify(warnings.length > 0 ? { title: say("written", name), warnings } : undefined);
  };
  const buttons = (title: string, kind: Kind, formats: string[]) =>
    formats.map((format) => (
      <button
        key={format}
        aria-label={`${title}: ${format}`}
        onClick={() => void download(kind, format)}
      >
        {format}
      </button>
    ));

  return (
    <>
      <button class="primary" popovertarget="downloads" disabled={subject === "feeder" && !feeder}>
        {say("download")}
      </button>
      <div id="downloads" popover="auto" ref={menu}>
        {offers[subject].map(([word, kind, formats]) => (
          <p key={kind}>
            <span>{say(word)}</span>
            {buttons(say(word), kind, formats)}
          </p>
        ))}
        {(subject === "line" || subject === "table") && (
          <section>
            <h3>{say("exports")}</h3>
            <p>
              {buttons(
                say("exports"),
                "export",
                catalog?.targets.filter((t) => t !== "toml") ?? [],
              )}
            </p>
            {(["rating", "fromNodes", "toNodes"] as const).map((key) => (
              <label key={key}>
                <span>{say(key)}</span>
                <input
                  type="text"
                  value={options[key]}
                  placeholder={{ rating: "… A", fromNodes: "IN", toNodes: "OUT" }[key]}
                  onInput={(event) => setOptions({ ...options, [key]: event.currentTarget.value })}
                />
              </label>
            ))}
          </section>
        )}
      </div>
    </>
  );
}
