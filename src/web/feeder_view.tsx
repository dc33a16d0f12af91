// A feeder's fault currents and losses in brief, beside its whole report.
import { useMemo } from "preact/hooks";
import { Lane, useAnswer } from "./engine";
import { Current, errorsOf, Notes } from "./notes";
import { fixed, numberAt } from "./numbers";
import type { Note, Values } from "./protocol";
import { Facts } from "./results";
import { useSession } from "./session";
import { type Column, Sheet } from "./sheet";
import { Report } from "./study_view";
import { say, type Word } from "./words";

const lanes = { fault: new Lane(), losses: new Lane() };
const mostRows = 500;

/** A heading and a JSON key, with the unit and the decimals of a number. */
type Pick = [Word, string, string?, number?];

const faultColumns: Pick[] = [
  ["node", "name"],
  ["phase", "phases"],
  ["distance", "distance_km", "km", 2],
  ["threePhase", "three_phase_a", "A", 0],
  ["lineLine", "minimum_line_line_a", "A", 0],
  ["bolted", "bolted_line_ground_a", "A", 0],
  ["lineGround", "minimum_line_ground_a", "A", 0],
];
const lossColumns: Pick[] = [
  ["from", "from"],
  ["to", "to"],
  ["loss", "loss_kw", "kW", 3],
  ["drop", "drop_pct", "%", 3],
];

function Rows({ title, rows, picks }: { title: string; rows: Values[]; picks: Pick[] }) {
  const columns = picks.map(([word, key, unit, decimals]) => ({
    heading: say(word),
    unit,
    decimals,
    cells: rows.slice(0, mostRows).map((row) => (row[key] ?? undefined) as Column["cells"][0]),
  }));
  return (
    <section>
      <header>
        <h2>{title}</h2>
      </header>
      {rows.length > mostRows && <p class="hint">{say("firstRows", mostRows, rows.length)}</p>}
      <Sheet name={title} columns={columns} />
    </section>
  );
}

interface Feeder {
  faults: Values & { feeder: string; nodes: Values[]; conventions: Record<string, string | null> };
  losses?: Values & { sections: Values[] };
  /** Of the losses; the faults hold without a load flow. */
  errors: Note[];
  warnings: Note[];
}

function Summary({ faults, losses, warnings, errors }: Feeder) {
  const setting = (key: string) => String(Number(numberAt(faults, key)?.toPrecision(6)));
  const total = (key: string) => fixed(numberAt(losses, key), 1);
  return (
    <>
      <h1>{faults.feeder}</h1>
      <Notes kind="warning" title={say("warnings")} notes={warnings} />
      <Rows title={say("faults")} rows={faults.nodes} picks={faultColumns} />
      <Facts
        facts={[
          [say("base"), `${setting("base_mva")} MVA, ${setting("nominal_kv")} kV`],
          [say("faultResistance"), `${setting("fault_resistance_ohm")} Ω`],
          [
            say("voltageFactors"),
            `${setting("maximum_voltage_factor")} / ${setting("minimum_voltage_factor")}`,
          ],
          [say("maximum"), faults.conventions.maximum_case ?? ""],
          [say("minimum"), faults.conventions.minimum_case ?? ""],
        ]}
      />
      <Notes kind="error" title={say("losses")} notes={errors} />
      {losses && <Rows title={say("losses")} rows={losses.sections} picks={lossColumns} />}
      {losses && <p>{say("totalLoss", total("total_loss_kw"), total("total_load_kw"))}</p>}
    </>
  );
}

function useStudy(study: keyof typeof lanes) {
  const { desk, language } = useSession();
  const question =
    desk.feeder === undefined
      ? undefined
      : { study, options: { FILE: [desk.feeder] }, format: "json", work: desk.work };
  const answer = useAnswer(lanes[study], "run", question, language);
  const results: unknown = useMemo(
    () => answer.value && (JSON.parse(new TextDecoder().decode(answer.bytes)) as unknown),
    [answer.bytes],
  );
  return { answer, results };
}

export function FeederView() {
  const { feeder } = useSession().desk;
  const [faults, losses] = [useStudy("fault"), useStudy("losses")];
  if (feeder === undefined) return <main class="empty">{say("noFeeder")}</main>;
  const warnings = [faults, losses].flatMap(({ answer }) => answer.value?.warnings ?? []);
  return (
    <main class="feeder">
      <div class="column">
        <Current fresh={faults.answer.fresh && losses.answer.fresh}>
          <Notes kind="error" title={say("noResults")} notes={errorsOf(faults.answer)} />
          {faults.results ? (
            <Summary
              faults={faults.results as Feeder["faults"]}
              losses={losses.results as Feeder["losses"]}
              errors={errorsOf(losses.answer)}
              warnings={[...new Map(warnings.map((each) => [JSON.stringify(each), each])).values()]}
            />
          ) : (
            <p class="hint">{say("dropTogether")}</p>
          )}
        </Current>
      </div>
      {faults.results !== undefined && (
        <Report run={{ study: "report", options: { FILE: [feeder] } }} />
      )}
    </main>
  );
}
