// The engine's workers, and the hook by which a view asks them.
import { useLayoutEffect, useState } from "preact/hooks";

import { unpacked } from "./bytes";
import { bytesOf } from "./file_store";
import type { Language, OpenFile, Questions, Reply, Run, ToWorker } from "./protocol";
import { useSession } from "./session";

/** Set by assemble.mjs: the worker's script, and the WebAssembly, gzipped, in base64. */
declare const workerScript: string;
declare const packedEngine: string;

/** A job that is no longer wanted may run this long, as a new worker takes time to start too. */
const patienceMs = 600;

let module: WebAssembly.Module;
let workerAddress: string;

export async function loadEngine(): Promise<void> {
  module = await WebAssembly.compile(await unpacked(packedEngine));
  workerAddress = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
}

type Ask = keyof Questions;
type Answer<A extends Ask> = Reply<Questions[A][1]>;

interface Job {
  request: string;
  files: OpenFile[];
  resolve(reply: Reply<unknown> | undefined): void;
}

/** One worker. The newest question wins: an older one gets no reply if it is in the way. */
export class Lane {
  private worker?: Worker;
  private readonly sent = new Set<string>();
  private running?: Job;
  private waiting?: Job;
  private startedAt = 0;
  private timer?: number;

  ask<A extends Ask>(ask: A, question: Questions[A][0], open: OpenFile[], language: Language) {
    const { line, pinned, lineOfRows, drafts = [] } = question as Partial<Run>;
    const held = [line, pinned, lineOfRows, ...drafts].flatMap((draft) => draft?.held ?? []);
    return new Promise<Reply<unknown> | undefined>((resolve) => {
      this.abandon();
      const request = JSON.stringify({ ...question, ask, files: open, language });
      this.waiting = { request, files: [...open, ...held], resolve };
      if (!this.running) this.startNext();
    }) as Promise<Answer<A> | undefined>;
  }

  /** Drops the waiting job, and stops the running one unless it ends soon. */
  abandon(): void {
    this.waiting?.resolve(undefined);
    this.waiting = undefined;
    clearTimeout(this.timer);
    if (!this.running) return;
    const left = this.startedAt + patienceMs - performance.now();
    this.timer = window.setTimeout(() => this.finish(undefined), left);
  }

  /** Stops the running job at once, and frees the worker. */
  close(): void {
    this.abandon();
    this.finish(undefined);
  }

  private startNext(): void {
    const job = (this.running = this.waiting);
    this.waiting = undefined;
    if (!job) return;
    if (!this.worker) {
      this.worker = new Worker(workerAddress);
      this.worker.onmessage = (event: MessageEvent<Reply<unknown>>) => this.finish(event.data);
      this.worker.onerror = (event) => this.finish({ failure: event.message || "worker error" });
      this.worker.onmessageerror = () => this.finish({ failure: "worker message error" });
    }
    const files: ToWorker["files"] = [];
    for (const { id } of job.files) {
      const bytes = bytesOf(id);
      if (bytes && !this.sent.has(id)) files.push([id, bytes]);
      this.sent.add(id);
    }
    this.startedAt = performance.now();
    this.worker.postMessage({ module, files, request: job.request } satisfies ToWorker);
  }

  private finish(reply: Reply<unknown> | undefined): void {
    clearTimeout(this.timer);
    if (this.worker && (!reply || reply.failure !== undefined)) {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = undefined;
      this.sent.clear();
    }
    this.running?.resolve(reply);
    this.startNext();
  }
}

export interface Asked<A extends Ask> extends Answer<A> {
  /** What the reply answers, which is an earlier question unless it is `fresh`. */
  question?: Questions[A][0];
  fresh: boolean;
}

/** Asks whenever the question changes; without one, there is no reply. */
export function useAnswer<A extends Ask>(
  lane: Lane,
  ask: A,
  question: Questions[A][0] | undefined,
): Asked<A> {
  const { files, language } = useSession();
  const key = question && JSON.stringify([question, files, language]);
  const [last, setLast] = useState<Omit<Asked<A>, "fresh"> & { key?: string }>({});
  useLayoutEffect(() => {
    if (!question) return;
    void lane.ask(ask, question, files, language).then((reply) => {
      if (reply) setLast({ ...reply, question, key });
    });
    return () => lane.abandon();
  }, [key]);
  return question ? { ...last, fresh: last.key === key } : { fresh: false };
}
