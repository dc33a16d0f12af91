// Picks numbers out of the engine's JSON, and writes them.
import type { Complex, Constants, Values } from "./protocol";

/** Enough to give the largest of the values so many digits. */
export function decimalsFor(values: (number | undefined)[], digits = 6): number {
  const largest = values.reduce((most: number, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  if (largest === 0) return 0;
  return Math.min(Math.max(digits - 1 - Math.floor(Math.log10(largest)), 0), 20);
}

export function fixed(value: number | undefined, decimals: number): string {
  if (value === undefined) return "";
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

export function complexText({ re, im }: Complex, decimals: number): string {
  const sign = fixed(im, decimals).startsWith("−") ? "−" : "+";
  return `${fixed(re, decimals)} ${sign} j${fixed(Math.abs(im), decimals)}`;
}

export function changeText(now: number | undefined, before: number | undefined): string {
  if (now === undefined || !before) return "";
  const text = fixed(100 * (now / before - 1), 2);
  return `${parseFloat(text) > 0 ? "+" : ""}${text} %`;
}

function numberAt(values: Values | undefined, key: string): number | undefined {
  const value = values?.[key];
  return typeof value === "number" ? value : undefined;
}

/** A sequence value, or what stands for one on a line of one or two phases. */
export interface Headline {
  index: "1" | "0" | "s" | "m" | "0m";
  /** "1", or "1–2" between two. */
  circuit: string;
  values: Values;
}

export function headlinesOf({ sequence, laterals, mutual }: Constants): Headline[] {
  const each = (indices: Headline["index"][], values: Values, circuit: string) =>
    indices
      .filter((i) => `z${i}_ohm_per_km` in values)
      .map((index) => ({ index, circuit, values }));
  return [
    ...sequence.flatMap((values) => each(["1", "0"], values, `${values.circuit}`)),
    ...laterals.flatMap((values) => each(["s", "m"], values, `${values.circuit}`)),
    ...mutual.flatMap((values) =>
      each(["0m"], values, `${values.circuit}–${values.other_circuit}`),
    ),
  ];
}

/** A column of results. Its JSON key is the letter, the headline's index and the suffix. */
export interface Quantity {
  symbol: string;
  unit: string;
  letter: string;
  suffix: string;
  part?: "re" | "im";
}

export const percent: Quantity[] = [
  { symbol: "R", unit: "%", letter: "z", suffix: "pct", part: "re" },
  { symbol: "X", unit: "%", letter: "z", suffix: "pct", part: "im" },
];
export const ohms: Quantity[] = [
  { symbol: "R", unit: "Ω", letter: "z", suffix: "ohm", part: "re" },
  { symbol: "X", unit: "Ω", letter: "z", suffix: "ohm", part: "im" },
];
export const shunt: Quantity[] = [
  { symbol: "B", unit: "µS", letter: "y", suffix: "us", part: "im" },
  { symbol: "C", unit: "nF", letter: "c", suffix: "nf" },
];

/** Percent values have the five decimals of planners' tables, and more only if they are small. */
export function decimalsOf(quantity: Quantity, values: (number | undefined)[]): number {
  return quantity.unit === "%" ? Math.max(decimalsFor(values, 5), 5) : decimalsFor(values);
}

export function valueOf(row: Headline | undefined, quantity: Quantity, total = false) {
  if (!row) return undefined;
  const key = `${quantity.letter}${row.index}_${quantity.suffix}${total ? "" : "_per_km"}`;
  if (!quantity.part) return numberAt(row.values, key);
  return (row.values[key] as Complex | undefined)?.[quantity.part];
}

/** The ohms of one percent; 0 without a base. */
export function baseOf(row: Headline): number {
  const [inOhms, inPercent] = [ohms, percent].map(([, x]) => x && valueOf(row, x));
  return inOhms && inPercent ? inOhms / inPercent : 0;
}
