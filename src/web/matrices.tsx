// The phase, primitive and sequence matrices.
import { useState } from "preact/hooks";

import { Choice } from "./controls";
import { Current } from "./notes";
import { complexText, decimalsFor, fixed } from "./numbers";
import type { Complex, Constants } from "./protocol";
import { say } from "./words";

type Rows = number[][];
type Stage = "phase" | "primitive" | "sequence";

const mostRows = 40;
const units = { z: "ohm", y: "us", c: "nf" };

const shownUnits = { z: "Ω/km", y: "µS/km", c: "nF/km" };

interface Shown {
  caption: string;
  labels: string[];
  entries: Rows | Complex<Rows>;
}

function matricesOf(line: Constants, stage: Stage, letter: keyof typeof units): Shown[] {
  const key = `${letter}${stage === "sequence" ? "012" : ""}_${units[letter]}_per_km`;
  const sources =
    stage === "sequence"
      ? line.sequence.map((values) => ({
          values,
          labels: ["0", "1", "2"],
          caption: line.sequence.length > 1 ? say("circuit", values.circuit) : "",
        }))
      : [{ values: line[stage], labels: line[stage].labels, caption: "" }];
  return sources.map(({ values, ...rest }) => ({
    ...rest,
    entries: values[key] as Shown["entries"],
  }));
}

function Matrix({ caption, labels, entries }: Shown) {
  const { re, im } = Array.isArray(entries) ? { re: entries, im: undefined } : entries;
  const decimals = decimalsFor([...re.flat(), ...(im?.flat() ?? [])], 5);
  const shown = labels.slice(0, mostRows);
  const text = (i: number, j: number) =>
    im
      ? complexText({ re: re[i]?.[j] ?? 0, im: im[i]?.[j] ?? 0 }, decimals)
      : fixed(re[i]?.[j], decimals);
  return (
    <div class="scrolls" tabIndex={labels.length > 3 ? 0 : undefined}>
      <table class="matrix">
        {caption && <caption>{caption}</caption>}
        <tr>
          <td />
          {shown.map((label) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
        </tr>
        {shown.map((label, i) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {shown.map((_, j) => (
              <td key={j} class={i === j ? "diagonal" : undefined}>
                {text(i, j)}
              </td>
            ))}
          </tr>
        ))}
      </table>
      {labels.length > mostRows && <p class="hint">{say("firstRows", mostRows, labels.length)}</p>}
    </div>
  );
}

interface MatricesProps {
  now?: Constants;
  pinned?: Constants;
  fresh: boolean;
}

/** It stays mounted while the line has errors, to keep the choice of matrix. */
export function Matrices({ now, pinned, fresh }: MatricesProps) {
  const [wantedStage, setStage] = useState<Stage>("phase");
  const [wantedLetter, setLetter] = useState<keyof typeof units>("z");
  if (!now) return null;
  const stages: Stage[] = ["phase", "primitive"];
  if (now.sequence.length > 0) stages.push("sequence");
  const stage = stages.includes(wantedStage) ? wantedStage : "phase";
  const letters: [keyof typeof units, string][] = [
    ["z", "Z"],
    ["y", "Y"],
  ];
  if (stage !== "sequence") letters.push(["c", "C"]);
  const letter = letters.some(([each]) => each === wantedLetter) ? wantedLetter : "y";
  return (
    <section>
      <header>
        <h2>
          {say("matrices")} <small>{shownUnits[letter]}</small>
        </h2>
        <Choice options={stages.map((each) => [each, say(each)])} value={stage} set={setStage} />
        <Choice options={letters} value={letter} set={setLetter} />
      </header>
      <Current fresh={fresh}>
        {matricesOf(now, stage, letter).map((matrix, k) => (
          <Matrix key={k} {...matrix} />
        ))}
        <div class="pinned">
          {pinned &&
            matricesOf(pinned, stage, letter).map((matrix, k) => (
              <Matrix key={k} {...matrix} caption={`${say("pinned")} ${matrix.caption}`} />
            ))}
        </div>
        {letter !== "z" && stage !== "sequence" && <p class="hint">{say("nodal")}</p>}
      </Current>
    </section>
  );
}
