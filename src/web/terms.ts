// The engine names flags and keys, as the command line and files have them. The page has labels for
// those, so it puts each label in its place.
import { withoutFolder } from "./examples";
import type { Note } from "./protocol";
import { type Session, useSession } from "./session";
import { say, type Word } from "./words";

const path = String.raw`[a-z][a-z0-9_]*(?:\[\d+\])?(?:\.[\w*]+(?:\[\d+\])?)*`;
const value = String.raw`"[^"]*"|true|false|none`;

/** A user's own words stand in quotes, which are passed over whole. */
const token = new RegExp(
  [
    String.raw`--set (?<inQuotes>")?(?<setPath>${path})(?:=(?<setValue>"[^"]*"|[^",]+(?=")|[\w-]+))?\k<inQuotes>`,
    String.raw`(?<![\w-])(?<flag>--[a-z][a-z0-9-]*)(?: [A-Z]+\b)?`,
    String.raw`(?<![\w\]])\[\[?(?<table>[a-z_.]+)(?:\.[A-Z]+)?\]\]?`,
    String.raw`"(?<quoted>[^"]*)"|“[^”]*”`,
    String.raw`(?<![\w./#-])(?<key>${path})(?![\w/#-])(?: = (?<keyValue>${value}))?`,
  ].join("|"),
  "g",
);

const aboutCommands = /lineconst (?!reads|writes|cannot|does|holds)[a-z]|docs\/|--help/;

/** By the codes of the messages whose advice is no use without a command line. */
const ownAdvice: Partial<Record<string, Word>> = {
  "no-such-file": "dropIt",
  "no-such-library": "dropIt",
  "no-such-script": "dropIt",
  "several-sheets": "pickSheet",
};

export class Terms {
  private readonly paths = new Map<string, string>();
  private readonly flags = new Map<string, string>();
  private readonly choices: Map<string, string>;
  private readonly isKorean: boolean;

  constructor({ catalog, desk, language }: Session) {
    const { lineWords, feederWords, studies } = catalog;
    this.isKorean = language === "ko";
    this.choices = new Map(Object.entries({ ...feederWords.choices, ...lineWords.choices }));
    const both = desk.view === "feeder" ? [feederWords, lineWords] : [lineWords, feederWords];
    const all = both.flatMap(({ paths }) => Object.entries(paths));
    // A whole path goes before a last key that is spelt the same.
    for (const [whole, label] of [
      ...all,
      ...all.map(([its, text]) => [its.replace(/.*\./, ""), text] as const),
    ]) {
      if (!this.paths.has(whole)) this.paths.set(whole, label);
    }
    const own = studies.filter(
      ({ name }) => name === (desk.view === "study" ? desk.study : "export"),
    );
    for (const { name, label } of [...studies, ...own].flatMap(({ options }) => options)) {
      this.flags.set(name, label);
    }
  }

  /** "Wires 2: Height" of "wire[2].height"; nothing if it starts with no key. */
  labelOf(whole: string): string | undefined {
    const labels: string[] = [];
    let general = "";
    for (const step of whole.split(".")) {
      const [, key = "", number] = /^(.*?)(?:\[(\d+)\])?$/s.exec(step) ?? [];
      const label = this.paths.get(general + key);
      if (label === undefined && labels.length === 0) return undefined;
      if (label !== undefined) general += `${key}.`;
      labels.push([label ?? key, number].join(" ").trim());
    }
    // A conductor's or a cable's name says what it is.
    if (/^(conductors|cables)\./.test(whole)) labels.shift();
    // "earth" and "base" have no heading, since their keys' labels say it.
    return labels
      .filter((label, k) => k === labels.length - 1 || !this.paths.has(label))
      .join(": ");
  }

  private setting(key: string, written?: string): string | undefined {
    const label = this.labelOf(key);
    const bare = written?.replaceAll('"', "");
    if (label === undefined || label === key) return label && this.headless(key);
    return bare === undefined ? `“${label}”` : `“${label}: ${this.choices.get(bare) ?? bare}”`;
  }

  private headless(key: string): string | undefined {
    return key === "base" || key === "earth" ? say(key) : undefined;
  }

  /** With labels for flags; for keys too, and for the plain words among them that `isKey` takes. */
  reworded(text: string, isKey?: (word: string) => boolean): string {
    return withoutFolder(text).replace(token, (whole, ...rest: unknown[]) => {
      const { setPath, setValue, flag, table, quoted, key, keyValue } = rest.at(-1) as Partial<
        Record<string, string>
      >;
      if (setPath) return this.setting(setPath, setValue) ?? `“${setPath}”`;
      if (flag) return this.flags.has(flag) ? `“${this.flags.get(flag) ?? ""}”` : whole;
      if (!isKey) return whole;
      if (table) return this.setting(table) ?? whole;
      if (quoted && isKey("") && this.choices.has(quoted))
        return `“${this.choices.get(quoted) ?? ""}”`;
      if (!key || !(keyValue ?? (/[._[]/.test(key) || isKey(key)))) return whole;
      // A file's name, such as "loads.csv", is no path.
      const isPath = this.paths.has(key.replace(/.*\./, "").replace(/\[\d+\]$/, ""));
      return (isPath ? this.setting(key, keyValue) : undefined) ?? whole;
    });
  }

  /** A key's or an option's help. Any English word in a Korean sentence of it is a key. */
  help(text: string): string {
    return this.reworded(text, () => this.isKorean);
  }

  /** Keys stay as they are typed if the file's text `isInView`. */
  text({ code, message, remedy, path: its }: Note, isInView = false): string {
    const asTyped = isInView || code === "toml-syntax";
    const sentences = remedy
      .split(/(?<=[.?] )(?=[^a-z]|lineconst)/)
      .filter((each) => !aboutCommands.test(each));
    const namesKey = (word: string) =>
      word !== "" && (code === "missing-key" ? this.isKorean : this.isKorean && its.endsWith(word));
    const own = ownAdvice[code];
    const advice = asTyped ? this.reworded(sentences.join("")) : this.help(sentences.join(""));
    return [
      this.reworded(message, asTyped ? undefined : namesKey).replace(/\.?$/, "."),
      own ? say(own) : advice,
      code === "no-such-source" ? say("dropIt") : "",
    ]
      .filter(Boolean)
      .join(" ");
  }

  /** Its file or its option, and then its field. */
  place({ file, line, path: its }: Note, asTyped = false): string {
    // "page" is where the engine says that an edit came from.
    const origin = /^page(:|$)/.test(file) ? "" : (this.flags.get(file) ?? withoutFolder(file));
    const field = asTyped ? its : (this.labelOf(its) ?? its);
    return [origin + (line > 0 ? `:${line}` : ""), field].filter(Boolean).join(" · ");
  }
}

const made = new Map<string, Terms>();

export function useTerms(): Terms {
  const session = useSession();
  const key = [session.language, session.desk.view, session.desk.study].join();
  const terms = made.get(key) ?? new Terms(session);
  made.set(key, terms);
  return terms;
}
