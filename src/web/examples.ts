// The files of docs/examples, which are always open.
import { fromBase64 } from "./bytes";
import type { Language, OpenFile, Role } from "./protocol";
import { say, type Word } from "./words";

/** Set by assemble.mjs: each one's name, a hash of its bytes, and those in base64. */
declare const exampleFiles: [string, string, string][];

/** As in files.cpp. */
const folder = "lineconst:example/";

/** Those that the page offers; the others are their parts, or the inputs of a study's example. */
const offered: Partial<Record<string, [Role, Word]>> = {
  "cases.csv": ["list", "exampleCases"],
  "office.csv": ["list", "exampleOffice"],
  "feeder.toml": ["feeder", "exampleFeeder"],
  "substation.toml": ["feeder", "exampleSubstation"],
  "earthed.toml": ["feeder", "exampleEarthed"],
  "chain.toml": ["chain", "exampleChain"],
  "network.toml": ["network", "exampleNetwork"],
  "step.csv": ["record", "exampleStep"],
  "calibrate-pole.toml": ["calibration", "exampleCalibration"],
  "poles.dat": ["line", "exampleDeck"],
  "pole.lis": ["results", "exampleListing"],
};

export const examples = exampleFiles.map(([name, hash]): OpenFile => ({
  id: `0-${hash}`,
  name: folder + name,
  role: offered[name]?.[0] ?? "part",
}));

export const exampleBytes = new Map(
  exampleFiles.map(([, hash, text]) => [`0-${hash}`, fromBase64(text)]),
);

export const isExample = (name: string) => name.startsWith(folder);
export const exampleNamed = (name: string) => examples.find((file) => file.name === folder + name);
export const withoutFolder = (text: string) => text.replaceAll(folder, "");

/** What a list of files calls it. */
export function titleOf(name: string): string {
  const word = isExample(name) ? offered[withoutFolder(name)]?.[1] : undefined;
  return word ? say("example", say(word)) : withoutFolder(name);
}

export const firstList = (language: Language) =>
  folder + (language === "ko" ? "office.csv" : "cases.csv");
export const firstFeeder = (language: Language) =>
  folder + (language === "ko" ? "substation.toml" : "feeder.toml");
