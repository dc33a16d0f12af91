import { render } from "preact";

import { App } from "./app";
import { Lane, loadEngine } from "./engine";
import { keepFocus } from "./focus";
import type { Catalog, Language } from "./protocol";
import { firstHistory } from "./state";
import { restore } from "./storage";
import { browserLanguage, say } from "./words";

async function loadCatalogs(): Promise<Record<Language, Catalog>> {
  await loadEngine();
  const lane = new Lane();
  const catalogIn = async (language: Language) => {
    const reply = await lane.ask("catalog", {}, [], language);
    if (!reply?.value) throw new Error(reply?.failure);
    return reply.value;
  };
  const catalogs = { en: await catalogIn("en"), ko: await catalogIn("ko") };
  lane.close();
  return catalogs;
}

const root = document.body.appendChild(document.createElement("div"));
root.id = "page";
document.documentElement.lang = browserLanguage();
keepFocus();
Promise.all([restore(), loadCatalogs()]).then(
  ([saved = { history: firstHistory, language: browserLanguage() }, catalogs]) =>
    render(<App saved={saved} catalogs={catalogs} />, root),
  (error: unknown) => {
    root.textContent = say("noEngine", String(error));
  },
);
