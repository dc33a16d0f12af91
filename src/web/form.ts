// Ways through the tree of fields that the engine gives.
import type { Field, Note } from "./protocol";

/** The values of a table and of the tables in it, but not those of its lists. */
export function valuesIn(fields: Field[], parent?: Field): Field[] {
  return fields.flatMap((field) => {
    if (field.kind === "table") return valuesIn(field.parts, field);
    if (field.kind === "list" || field.kind === "names") return [];
    // "Count" needs its "Bundle"; "Earth resistivity" stands alone, in a table with no heading.
    const alone = !parent || parent.label === parent.key;
    return [alone ? field : { ...field, label: `${parent.label}: ${field.label}` }];
  });
}

export function listsIn(fields: Field[]): Field[] {
  return fields.flatMap((field) => {
    if (field.kind === "table") return listsIn(field.parts);
    return field.kind === "list" || field.kind === "names" ? [field] : [];
  });
}

export function partOf(entry: Field | undefined, key: string): Field | undefined {
  return entry?.parts.find((part) => part.key === key);
}

export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

export function allValues(fields: Field[]): Field[] {
  return fields.flatMap((field) => (field.parts.length > 0 ? allValues(field.parts) : [field]));
}

const positionKeys = ["x", "height", "depth", "offset", "spacing"];

/**
 * The paths of the fields that a note is about. One about a whole table is about the values that it
 * names, and of those the empty ones if there are any; failing that, about the table's position.
 */
export function pathsOf({ path, code, english }: Note, values: Field[]): string[] {
  const own = values.find((field) => isWithin(path, field.path));
  if (own) return [own.path];
  const inside = values.filter((field) => path === "" || field.path.startsWith(`${path}.`));
  const words = new Set(english.split(/[^\w]+/));
  const isDirect = (field: Field) => field.path === (path ? `${path}.${field.key}` : field.key);
  const named = inside.filter((field) => isDirect(field) && words.has(field.key));
  const empty = named.filter(({ text }) => text === "");
  if (code === "missing-key") {
    // A table that is missing as a whole is at fault in its required keys.
    const lacking = inside.filter(
      (field) =>
        field.required &&
        !field.text &&
        field.path
          .slice(path.length)
          .split(".")
          .slice(-2)
          .some((key) => words.has(key)),
    );
    return (empty.length > 0 ? empty : lacking).map((field) => field.path);
  }
  if (path === "") return [];
  const placed = inside.filter((field) => isDirect(field) && positionKeys.includes(field.key));
  const given = (some: Field[]) => some.filter(({ text }) => text !== "");
  const found = /overlap/.test(code) ? given(placed) : empty.length > 0 ? empty : given(named);
  return found.map((field) => field.path);
}

/**
 * Each entry and each value under a name such as "Wires (N): Conductor". An entry is known by its
 * phase and circuit, so that it keeps its name when another is removed.
 */
export function namedValues(fields: Field[], owner = ""): { name: string; text?: string }[] {
  const values = valuesIn(fields).map(({ label, text }) => ({ name: owner + label, text }));
  const entries = listsIn(fields).flatMap((list) => {
    const seen: string[] = [];
    return list.parts.flatMap((entry) => {
      const circuit = partOf(entry, "circuit")?.text.replace(/^1$/, "") ?? "";
      const phase = partOf(entry, "phase")?.text;
      const tag = phase ? phase + circuit : entry.label;
      const count = seen.filter((each) => each === tag).length;
      seen.push(tag);
      const name = `${owner}${list.label} (${tag}${count > 0 ? ` #${count + 1}` : ""})`;
      return [{ name }, ...namedValues(entry.parts, `${name}: `)];
    });
  });
  return [...values, ...entries];
}

export function nameOf(list: Field, entry: Field): string {
  const phase = partOf(entry, "phase")?.text;
  if (list.kind === "names") return entry.label;
  return `${list.label} ${entry.label}${phase ? ` (${phase})` : ""}`;
}

export function metres(value: number): string {
  return `${Number(value.toFixed(6))} m`;
}
