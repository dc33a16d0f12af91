// Usage: node assemble.mjs ENGINE.js NOTICES PAGE.html
// Packs the page's script, its style, the examples and the engine into one file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { fileURLToPath, URL } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [, , loader, notices, page] = argv;
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

function bundled(entry, define = {}) {
  const options = { bundle: true, minify: true, write: false, charset: "utf8", target: "es2022" };
  return buildSync({ ...options, entryPoints: [beside(entry)], define }).outputFiles[0].text;
}

const engine = gzipSync(readFileSync(loader.replace(/\.js$/, ".wasm")), { level: 9 });
const examples = readdirSync(beside("../../docs/examples")).map((name) => {
  const bytes = readFileSync(beside(`../../docs/examples/${name}`));
  const hash = createHash("sha256").update(bytes).digest("hex").slice(0, 12);
  return [name, hash, bytes.toString("base64")];
});
const licences = [
  ["lineconst", beside("../../LICENSE")],
  ["Preact", beside("../../node_modules/preact/LICENSE")],
  ...readdirSync(notices).map((name) => [name, `${notices}/${name}`]),
].map(([name, path]) => `==== ${name}\n\n${readFileSync(path, "utf8")}`);
const script = bundled("main.tsx", {
  workerScript: JSON.stringify(`${readFileSync(loader, "utf8")};\n${bundled("worker.ts")}`),
  packedEngine: JSON.stringify(engine.toString("base64")),
  exampleFiles: JSON.stringify(examples),
  packedLicences: JSON.stringify(gzipSync(licences.join("\n")).toString("base64")),
});

// Only this script runs, and it can reach no address.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

writeFileSync(
  page,
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>lineconst</title>
<link rel="icon" href="data:,">
<style>${bundled("style.css")}</style>
</head>
<body><noscript>This page needs JavaScript. 이 페이지에는 JavaScript가 필요하다.</noscript><script>${script}</script></body>
</html>
`,
);
