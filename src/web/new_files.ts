// Files that the page makes: a list, a feeder, or a sheet for a feeder, each with nothing in it.
import { holdFile, storeFiles } from "./file_store";
import type { OpenFile, Role } from "./protocol";
import { say } from "./words";

/** With a number, if a file has that name. */
export function freeName(files: OpenFile[], stem: string, extension: string): string {
  const isTaken = (name: string) =>
    files.some((file) => file.name.toLowerCase() === name.toLowerCase());
  let name = stem + extension;
  for (let k = 2; isTaken(name); ++k) name = `${stem}-${k}${extension}`;
  return name;
}

export async function newFile(
  name: string,
  role: Role,
  contents: string | Uint8Array,
): Promise<OpenFile> {
  const id = holdFile(typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  await storeFiles([id]);
  return { id, name, role };
}

export function newList(files: OpenFile[]): Promise<OpenFile> {
  return newFile(freeName(files, say("newList"), ".csv"), "list", `${say("caseHeaders")}\n`);
}

const headers = {
  section: "sectionHeaders",
  device: "deviceHeaders",
  load: "loadHeaders",
  generator: "generatorHeaders",
} as const;

/** `list` is a FeederList's key. Its name is a long one, since a dropped file of it replaces it. */
export async function newSheet(files: OpenFile[], stem: string, list: string): Promise<OpenFile> {
  const text = `${say(headers[list as keyof typeof headers])}\n`;
  return { ...(await newFile(freeName(files, stem, ".csv"), "sheet", text)), isPart: true };
}

/** On a workbook, or on a sheet of sections. Its source is left for the user to give. */
export function newFeeder(files: OpenFile[], sections: string): Promise<OpenFile> {
  const text = `${/\.xls[xm]$/i.test(sections) ? "workbook" : "sections"} = ${JSON.stringify(sections)}

[base]
power = "100 MVA"
voltage = "22.9 kV"

[source]
node = "${say("firstNode")}"
`;
  return newFile(freeName(files, say("newFeeder"), ".toml"), "feeder", text);
}
