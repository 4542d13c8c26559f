// The worker's end of the channel to the runner. Under plain vitest, nothing is listening.
import { Console } from "node:console";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { BroadcastChannel } from "node:worker_threads";
import { CHANNEL, type Order, REPORT_EVALUATED, type WorkerEvent } from "../protocol.ts";

/** Far more output than logging every key in every test, but an endless loop soon reaches it. */
const FLOOD = { writes: 500_000, characters: 50_000_000 };
/** The first writes are sent one by one, so that they arrive even if the test then hangs. */
const WRITES_SENT_AT_ONCE = 40;
/** This holds a few thousand lines, which is as much as anyone will scroll through. */
const MAX_CHARACTERS_PER_TEST = 200_000;
const HEARTBEAT_MS = 250;

let link: { channel: BroadcastChannel; order: Order } | undefined;
let output = { writes: 0, characters: 0, unsent: "" };
let lastHeartbeat = 0;
/** The real clock, which a test's fake timers do not replace. */
const now = performance.now.bind(performance);

/**
 * The host starts a worker before the learner saves, and the worker waits here. A save then costs
 * only the time that it takes to load the learner's own files and run the tests.
 */
export async function awaitOrder(): Promise<Order> {
  if (link) return link.order;
  const channel = new BroadcastChannel(CHANNEL);
  const order = await new Promise<Order>((accept) => {
    channel.onmessage = (message) => {
      const { data } = message as { data: Order | WorkerEvent };
      if (data.type === "order") accept(data);
    };
    channel.postMessage({ type: "ready" });
  });
  link = { channel: channel.unref(), order };
  redirectOutput(order.job?.type === "explain" ? () => {} : outputWriter());
  reportFiles();
  return order;
}

/** Tells the runner which modules run, and which other files they read. */
function reportFiles(): void {
  Reflect.set(globalThis, REPORT_EVALUATED, (path: string, fingerprint: string) =>
    tellRunner({ type: "evaluated", path, fingerprint }),
  );
  const reported = new Set<string>();
  const readers = [
    [fs, "readFileSync"],
    [fs, "readFile"],
    [fs, "createReadStream"],
    [fs.promises, "readFile"],
  ] as const;
  for (const [module, name] of readers) {
    const original = Reflect.get(module, name);
    Reflect.set(module, name, (file: unknown, ...rest: unknown[]) => {
      const path = file instanceof URL ? fileURLToPath(file) : file;
      if (typeof path === "string" && !reported.has(path)) {
        reported.add(path);
        tellRunner({ type: "read", path: resolve(path) });
      }
      return original(file, ...rest);
    });
  }
  syncBuiltinESMExports();
}

export function tellRunner(event: WorkerEvent): void {
  if (event.type === "test" || event.type === "result" || event.type === "attacked") {
    sendOutput();
    output = { writes: 0, characters: 0, unsent: "" };
  }
  link?.channel.postMessage({ ...event, run: link.order.run });
}

/** Drops what the current test has printed so far. */
export function restartOutput(): void {
  output = { writes: 0, characters: 0, unsent: "" };
  tellRunner({ type: "output", text: "", isRestart: true });
}

/** Tells the runner that the code is making progress, so that it is not stopped. */
export function heartbeat(): void {
  if (now() - lastHeartbeat < HEARTBEAT_MS) return;
  lastHeartbeat = now();
  tellRunner({ type: "alive" });
}

function sendOutput(): void {
  if (output.unsent !== "") tellRunner({ type: "output", text: output.unsent });
  output.unsent = "";
}

function outputWriter(): (text: string) => void {
  let [writes, characters] = [0, 0];
  return (text) => {
    characters += text.length;
    if (++writes > FLOOD.writes || characters > FLOOD.characters) {
      writes = 0;
      characters = 0;
      tellRunner({ type: "flood" });
    }
    const room = MAX_CHARACTERS_PER_TEST - output.characters;
    if (room < 0) return;
    output.characters += text.length;
    output.unsent +=
      text.length > room ? `${text.slice(0, room)}\n… (the rest is left out)\n` : text;
    if (output.writes++ < WRITES_SENT_AT_ONCE) sendOutput();
  };
}

function redirectOutput(write: (text: string) => void): void {
  // Override `write`, because a real stream would queue callbacks without limit in an endless loop.
  const stdout = Object.assign(new Writable(), { write });
  globalThis.console = new Console({ stdout, ignoreErrors: false, colorMode: false });
  process.stdout.write = process.stderr.write = (chunk: string | Uint8Array): boolean => {
    write(typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
    return true;
  };
}
