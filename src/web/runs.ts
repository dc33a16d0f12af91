// From what the user has chosen to what the engine runs.
import { exampleNamed, isExample } from "./examples";
import type { Options, Run, Study } from "./protocol";
import type { Session } from "./session";
import { firstDesk, isEdited, type TableChoice } from "./state";

/** As a study's FILE, these stand for what the other views show. No file can have such a name. */
export const inView = { line: ":line", table: ":table", feeder: ":feeder" };

/** For a list whose rows pick none. An example's must suit it, whatever the user is editing. */
export function lineOfRows({ source, line }: TableChoice): string {
  return line ?? (isExample(source) ? firstDesk.line.source : inView.line);
}

function tableRun(session: Session, table: TableChoice, study: string, options: Options): Run {
  const { desk, files } = session;
  const { source, tab } = table;
  const isFile = files.some(({ name }) => name === source);
  // A built-in study and a geometry may share a name, which only these two could take either way.
  const flag = isFile ? undefined : { export: "--study", report: "--table" }[study];
  const drafts = [desk.line, ...desk.shelf].filter(
    (line) => isFile && line.source === source && !line.pick && !line.held && isEdited(line),
  );
  const isList = files.some(({ name, role }) => name === source && role === "list");
  const line = lineOfRows(table);
  return {
    study,
    options: {
      ...(tab && { "--sheet": [tab] }),
      ...options,
      FILE: [source],
      ...(flag && { [flag]: ["true"] }),
    },
    ...(drafts.length > 0 && { drafts }),
    ...(isList &&
      !options["--line"] && {
        lineOfRows: line === inView.line ? desk.line : { source: line, index: 0, edits: [] },
        ...(table.line === undefined && { unlessOwn: true }),
      }),
  };
}

export function runOf(session: Session, study: string, { FILE, ...options }: Options): Run {
  const input = FILE?.[0];
  const { desk, files, table, feeder, catalog } = session;
  const roleOf = (file: string) => files.find(({ name }) => name === file)?.role;
  if (input === undefined) return { study, options };
  if (input === inView.line) return { study, options, line: desk.line };
  if (input === inView.table) return tableRun(session, table, study, options);
  if (input === inView.feeder) {
    const isEither = roleOf(feeder) === "circuit" && (study === "export" || study === "report");
    return {
      study,
      options: { ...options, FILE: [feeder], ...(isEither && { "--feeder": ["true"] }) },
    };
  }
  const takesList = catalog.studies.some(
    ({ name, options: all }) => name === study && all.some((each) => each.name === "--line"),
  );
  if (roleOf(input) === "list" && takesList)
    return tableRun(session, { source: input }, study, options);
  return { study, options: { ...options, FILE: [input] } };
}

/** The options of one of a study's commands; nothing if it names a file that the page lacks. */
function optionsOf(command: string, { options }: Study, { catalog }: Session): Options | undefined {
  const words = (command.match(/(?:[^\s"]|"[^"]*")+/g) ?? [])
    .slice(1)
    .map((word) => word.replaceAll('"', ""));
  const positional = options.filter(({ name }) => !name.startsWith("-"));
  const form: Options = {};
  for (let word; (word = words.shift()) !== undefined;) {
    const isFlag = word.startsWith("-");
    const option = isFlag ? options.find(({ name }) => name === word) : positional[0];
    if (!isFlag && !option?.repeats) positional.shift();
    let text = !isFlag ? word : option?.value === "" ? "true" : (words.shift() ?? "");
    if (!option || option.exports) continue; // One of the output's.
    if (option.value === "FILE" && !catalog.builtIn.some(({ name }) => name === text)) {
      const example = exampleNamed(text);
      if (!example || example.role === "part") return undefined;
      text = example.name;
    }
    form[option.name] = [...(form[option.name] ?? []), text];
  }
  return form;
}

export function examplesOf(study: Study, session: Session): Options[] {
  const all = study.examples
    .map((command) => optionsOf(command, study, session))
    .filter((each) => each !== undefined);
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

/** What has been filled in; at first the line or the feeder in view, or else the first example. */
export function formOf(study: Study, session: Session): Options {
  const [example = {}] = examplesOf(study, session);
  const [input] = example.FILE ?? [];
  const role = session.files.find(({ name }) => name === input)?.role;
  const own = session.desk.forms[study.name];
  const isRequired = study.options.some(({ name, required }) => name === "FILE" && required);
  if (own) return own.FILE || !isRequired ? own : { ...own, FILE: [inView.line] };
  if (input === undefined) return {};
  if (role === "feeder") return { FILE: [inView.feeder] };
  const needed = study.options
    .filter(({ required }) => required)
    .map(({ name }) => [name, example[name] ?? []]);
  return role ? example : { ...(Object.fromEntries(needed) as Options), FILE: [inView.line] };
}
