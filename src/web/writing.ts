// Has the engine write a file, and hands it to the browser or says why not.
import { saveAs } from "./bytes";
import { Lane } from "./engine";
import { withoutFolder } from "./examples";
import { errorsOf } from "./notes";
import type { Questions, Ran, Reply, Run } from "./protocol";
import type { Session } from "./session";
import { newGesture } from "./state";
import { say } from "./words";

export const stemOf = (name: string) => withoutFolder(name).replace(/\.[a-z]+$/i, "");

/** Each file has a worker of its own, so that none is in another's way. */
export async function write<A extends "run" | "file" | "lineFile">(
  { files, language, notify }: Session,
  ask: A,
  question: Questions[A][0],
  nameOf: (value: Questions[A][1]) => string,
): Promise<void> {
  const [lane, topic] = [new Lane(), newGesture()];
  const slow = setTimeout(
    () => notify(topic, { title: say("writing"), cancel: () => lane.close() }),
    400,
  );
  const reply: Reply<Questions[A][1]> | undefined = await lane.ask(ask, question, files, language);
  clearTimeout(slow);
  lane.close();
  notify(topic);
  if (!reply) return;
  if (!reply.value || !reply.bytes) {
    notify("not written", { title: say("notWritten"), notes: errorsOf(reply) });
    return;
  }
  const name = nameOf(reply.value);
  saveAs(name, reply.bytes);
  // The view has the warnings of its own results, but not those of an export.
  const { notes = [], extension } = reply.value as Partial<Ran>;
  const told = notes.filter(({ isError }) => isError || extension);
  notify("not written");
  if (told.length > 0) notify(name, { title: say("written", name), notes: told });
}

export function saveRun(session: Session, run: Run, what: string, format: string): void {
  const stem = [stemOf(run.options.FILE?.[0] ?? run.line?.source ?? ""), what]
    .filter(Boolean)
    .join("-");
  void write(
    session,
    "run",
    { ...run, format },
    ({ extension }) => stem + (extension || `.${format}`),
  );
}
