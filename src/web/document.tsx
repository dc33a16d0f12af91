// The results of any study. It knows none of them: it shows the blocks that the engine lays out.
import { Fragment } from "preact";
import { useState } from "preact/hooks";

import { Button } from "./controls";
import { type Asked, type Lane, useAnswer } from "./engine";
import { withoutFolder } from "./examples";
import { Current, errorsOf, Notes } from "./notes";
import type { Block, Note, Run } from "./protocol";
import { Facts } from "./results";
import { useSession } from "./session";
import { useTerms } from "./terms";
import { say } from "./words";

export interface Shown extends Asked<"run"> {
  blocks: Block[];
  /** Those of the present input, or none while it is computed. */
  notes: Note[];
}

export function useDocument(lane: Lane, run: Run | undefined): Shown {
  const answer = useAnswer(lane, "run", run && { ...run, format: "view" });
  const notes = answer.fresh ? (answer.value?.notes ?? errorsOf(answer)) : [];
  return { ...answer, blocks: answer.value?.view?.blocks ?? [], notes };
}

/** As an image, the engine's SVG can do nothing but show. */
export function Picture({ svg, caption }: { svg: string; caption: string }) {
  return (
    <img
      class="picture"
      src={`data:image/svg+xml,${encodeURIComponent(svg)}`}
      alt={caption}
      draggable={false}
    />
  );
}

function Figure({ block: { svg, title } }: { block: Block }) {
  const [large, setLarge] = useState(false);
  return (
    <figure
      class={large ? "enlarged" : undefined}
      onKeyDown={({ key }) => key === "Escape" && setLarge(false)}
    >
      <Button quiet act={() => setLarge(!large)}>
        {say(large ? "close" : "enlarge")}
      </Button>
      <Picture svg={svg} caption={title} />
      <figcaption>{title}</figcaption>
    </figure>
  );
}

/** Its header and its first column stay in view. */
export function Table({ block: { title, columns: own, isCut } }: { block: Block }) {
  const terms = useTerms();
  // A column of paths shows the fields' labels. The paths come last, since options take them.
  const columns = [...own];
  own.forEach((column, k) => {
    if (!column.cells.some((cell) => /^[a-z]+\.\w/.test(cell))) return;
    const labels = column.cells.map((cell) => terms.labelOf(cell));
    if (!labels.every((label) => label !== undefined)) return;
    columns[k] = { ...column, cells: labels };
    columns.push({ ...column, heading: say("path") });
  });
  const isProse = (cells: string[]) => cells.some((cell) => cell.length > 40);
  const styles = columns.map(({ hasNumbers, cells }) =>
    hasNumbers ? "number" : isProse(cells) ? "prose" : undefined,
  );
  const count = columns[0]?.cells.length ?? 0;
  return (
    <>
      <div class="scrolls" tabIndex={0}>
        <table class="sheet" aria-label={title || undefined}>
          <thead>
            <tr>
              {columns.map(({ heading, unit }, k) => (
                <th key={k} scope="col" class={styles[k]}>
                  {heading} {unit && <small>{unit}</small>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: count }, (_, row) => (
              <tr key={row}>
                {columns.map(({ cells }, k) => (
                  <td key={k} class={styles[k]}>
                    {withoutFolder(cells[row] ?? "")}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isCut && <p class="hint">{say("onlyFirstRows", count)}</p>}
    </>
  );
}

/** A formula of markup.hpp, as far as a study's sentences use that: x_{below}, and ~ for a product. */
function Formulas({ text }: { text: string }) {
  const parts = text
    .replaceAll("$", "")
    .replaceAll("~", "")
    .split(/_\{(.*?)\}/);
  return <>{parts.map((part, k) => (k % 2 === 1 ? <sub key={k}>{part}</sub> : part))}</>;
}

export function Blocks({ blocks }: { blocks: Block[] }) {
  const terms = useTerms();
  return (
    <>
      {blocks.map((block, k) => {
        const Heading = block.depth === 0 ? "h2" : "h3";
        return block.svg ? (
          <Figure key={k} block={block} />
        ) : (
          <Fragment key={k}>
            {block.title && <Heading>{withoutFolder(block.title)}</Heading>}
            {block.facts.length > 0 && (
              <Facts facts={block.facts.map(([key, text]) => [key, terms.reworded(text)])} />
            )}
            {block.columns.length > 0 && <Table block={block} />}
            {block.sentences.map((text, j) => (
              <p key={j}>{block.hasFormulas ? <Formulas text={text} /> : terms.reworded(text)}</p>
            ))}
          </Fragment>
        );
      })}
    </>
  );
}

export function Remarks({ shown, folded = false }: { shown: Shown; folded?: boolean }) {
  const isStudy = useSession().desk.view === "study";
  const title = say(shown.value ? "someLeftOut" : isStudy ? "fillInForm" : "noResults");
  return <Notes title={title} notes={shown.value?.notes ?? errorsOf(shown)} folded={folded} />;
}

export function Document({ shown }: { shown: Shown }) {
  const view = shown.value?.view;
  return (
    <div class="column document">
      <Current fresh={shown.fresh}>
        {view && (
          <h1>
            {view.title} <small>{withoutFolder(view.subject)}</small>
          </h1>
        )}
        {shown.value?.passed === false && <p class="notes error">{say("notPassed")}</p>}
        <Remarks shown={shown} folded={shown.notes.length > 3} />
        <Blocks blocks={shown.blocks} />
      </Current>
    </div>
  );
}
