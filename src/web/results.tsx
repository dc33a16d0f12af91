// Sequence values, what they assume, and how they differ from the pinned case.
import { namedValues } from "./form";
import {
  baseOf,
  changeText,
  decimalsOf,
  fixed,
  type Headline,
  headlinesOf,
  ohms,
  percent,
  type Quantity,
  shunt,
  valueOf,
} from "./numbers";
import type { Basis, Constants, Form, Pair } from "./protocol";
import { say } from "./words";

interface ValuesProps {
  now: Constants;
  pinned?: Constants;
  quantities: Quantity[];
  large?: boolean;
  total?: boolean;
}

const isSameRow = (a: Headline, b: Headline) => a.index === b.index && a.circuit === b.circuit;

/** Whether all the percent values of both are on one base for each circuit. */
function haveOneBase(now: Constants, pinned: Constants): boolean {
  const earlier = headlinesOf(pinned);
  return headlinesOf(now).every((row) => {
    const before = earlier.find(({ circuit }) => circuit === row.circuit);
    return !before || Math.abs(baseOf(row) - baseOf(before)) <= 1e-9 * baseOf(row);
  });
}

function ValueTable({ now, pinned, quantities, large, total }: ValuesProps) {
  const [own, earlier] = [headlinesOf(now), pinned ? headlinesOf(pinned) : []];
  // A lateral and a three-phase line have no value in common, and each shows its own.
  const rows = [...own, ...earlier.filter((row) => !own.some((each) => isSameRow(each, row)))];
  const several = rows.some(({ circuit }) => circuit !== rows[0]?.circuit);
  const inPercentToo = !pinned || haveOneBase(now, pinned);
  const columns = quantities
    .filter((quantity) =>
      [...own, ...earlier].some((row) => valueOf(row, quantity, total) !== undefined),
    )
    .map((quantity) => {
      const at = (row?: Headline) => valueOf(row, quantity, total);
      return { ...quantity, at, decimals: decimalsOf(quantity, rows.map(at)) };
    });
  const lengthOf = (line?: Constants) => Number(line?.length_km?.toPrecision(6));
  const hasValues = (row?: Headline) => columns.some(({ at }) => at(row) !== undefined);
  return (
    <table class={large ? "values large" : "values"}>
      <thead>
        <tr>
          <td>{total && (lengthOf(now) ? say("total", lengthOf(now)) : say("noLength"))}</td>
          {columns.map(({ symbol, unit }) => (
            <th key={symbol + unit} scope="col">
              <var>{symbol}</var> ({total ? unit : `${unit}/km`})
            </th>
          ))}
        </tr>
      </thead>
      {rows.map((any) => {
        const [row, before] = [own, earlier].map((all) => all.find((each) => isSameRow(each, any)));
        return (
          <tbody key={any.index + any.circuit}>
            <tr data-row={`z${any.index}`}>
              <th scope="row">
                <var>Z</var>
                <sub>{any.index}</sub>{" "}
                <small title={say(`z${any.index}`)}>
                  {several ? say("circuit", any.circuit) : large && say(`z${any.index}`)}
                </small>
              </th>
              {columns.map(({ at, decimals }, k) => (
                <td key={k}>{fixed(at(row), decimals) || "–"}</td>
              ))}
            </tr>
            {hasValues(before) && (
              <tr class="pinned">
                <th scope="row">
                  {say("pinned")}
                  {total && `, ${lengthOf(pinned)} km`}
                </th>
                {columns.map(({ at, decimals }, k) => (
                  <td key={k}>{fixed(at(before), decimals)}</td>
                ))}
              </tr>
            )}
            {hasValues(before) && hasValues(row) && (
              <tr class="change">
                <th scope="row">{say("change")}</th>
                {columns.map(({ at, unit }, k) => (
                  <td key={k}>
                    {(unit !== "%" || inPercentToo) && changeText(at(row), at(before))}
                  </td>
                ))}
              </tr>
            )}
          </tbody>
        );
      })}
    </table>
  );
}

export function Headlines(both: { now: Constants; pinned?: Constants }) {
  const { now, pinned } = both;
  const basesDiffer = pinned !== undefined && !haveOneBase(now, pinned);
  const inPercent = !basesDiffer && headlinesOf(now).some((row) => baseOf(row) > 0);
  return (
    <>
      <ValueTable {...both} quantities={inPercent ? percent : ohms} large />
      {basesDiffer && <p class="hint">{say("basesDiffer")}</p>}
      <ValueTable {...both} quantities={[...(inPercent ? ohms : percent), ...shunt]} />
      {(now.length_km ?? pinned?.length_km) !== undefined && (
        <ValueTable {...both} quantities={[...percent, ...ohms]} total />
      )}
    </>
  );
}

export function factsOf({ conditions, conductors }: Basis): Pair[] {
  return [
    ...conditions,
    ...conductors.map(({ name, phases, status }): Pair => [
      phases.join(" "),
      status ? `${name} (${status})` : name,
    ]),
  ];
}

/** With what the pinned case assumes, where that differs. */
export function Facts({ facts, pinned }: { facts: Pair[]; pinned?: Pair[] }) {
  const [now, before] = [new Map(facts), new Map(pinned)];
  const all = [...facts, ...[...before.keys()].filter((key) => !now.has(key)).map((key) => [key])];
  return (
    <dl class="facts">
      {all.map(([key = "", text], k) => (
        <div key={k}>
          <dt>{key}</dt>
          <dd>
            {text ?? "–"}
            {pinned && !pinned.some(([other, was]) => other === key && was === text) && (
              <span class="pinned">
                {say("pinned")}: {before.get(key) ?? "–"}
              </span>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

const mostDifferences = 3;

/** The inputs that differ from the pinned case's. */
export function Differences({ now, pinned }: { now: Form; pinned: Form }) {
  const byName = ({ fields }: Form) => {
    const inputs = fields.filter(({ key }) => !["format", "source", "status"].includes(key));
    return new Map(namedValues(inputs).map(({ name, text }) => [name, text]));
  };
  const [ours, theirs] = [byName(now), byName(pinned)];
  const all = [...new Map([...theirs, ...ours])];
  const lone = all
    .filter(([name, text]) => text === undefined && ours.has(name) !== theirs.has(name))
    .map(([name]) => name);
  const items = all
    .filter(([name]) => !lone.some((entry) => name.startsWith(`${entry}: `)))
    .flatMap(([name]) => {
      const [from, to] = [theirs.get(name) || "–", ours.get(name) || "–"];
      if (lone.includes(name)) {
        return (
          <li key={name}>
            {name}: <b>{say(ours.has(name) ? "added" : "removed")}</b>
          </li>
        );
      }
      return from === to ? (
        []
      ) : (
        <li key={name}>
          {name}: {from} → <b>{to}</b>
        </li>
      );
    });
  return (
    <>
      <ul>{items.length > 0 ? items.slice(0, mostDifferences) : <li>{say("sameInputs")}</li>}</ul>
      {items.length > mostDifferences && (
        <details>
          <summary>{say("andMore", items.length - mostDifferences)}</summary>
          <ul>{items.slice(mostDifferences)}</ul>
        </details>
      )}
    </>
  );
}
