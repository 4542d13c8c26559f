import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { PALS } from "./installed.ts";

export const PRETEND_TERMINAL = pathToFileURL(
  join(import.meta.dirname, "pretend-terminal.mjs"),
).href;
const NEW_FRAME = "\x1b[H";

/** The kata loop in a pretend terminal, for tests and for the benchmark. */
export class LoopDriver {
  readonly child;
  /** All that the loop has written. */
  raw = "";
  #readUpTo = 0;

  constructor(cwd: string, args: string[] = [], env: object = {}) {
    this.child = spawn(process.execPath, ["--import", PRETEND_TERMINAL, PALS, ...args], {
      cwd,
      env: { ...process.env, TERM: "xterm", NO_COLOR: "", ...env },
    });
    this.child.stdout.setEncoding("utf8").on("data", (text) => {
      this.raw += text;
    });
  }

  press(keys: string): void {
    this.child.stdin.write(keys);
  }

  /** Waits for a whole screen, newer than the last one returned, that matches. */
  async sees(pattern: RegExp): Promise<string> {
    const signal = AbortSignal.timeout(60_000);
    for (;;) {
      const frames = this.raw.slice(this.#readUpTo).split(NEW_FRAME).map(stripVTControlCharacters);
      const found = frames.find((frame) => pattern.test(frame) && /(quit|back|no)$/.test(frame));
      if (found) {
        this.#readUpTo = this.raw.length;
        return found;
      }
      await once(this.child.stdout, "data", { signal }).catch(() => {
        throw new Error(
          `The loop never showed ${pattern}. Last screen:\n${frames.at(-1)?.replace(/\s*\n/g, "\n")}`,
        );
      });
    }
  }

  async stop(): Promise<void> {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return;
    this.child.kill();
    await once(this.child, "exit");
  }
}
