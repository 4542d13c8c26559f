// A full-screen page with a fixed top and bottom, and a middle that scrolls.
import { emitKeypressEvents, type Key } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { dim, visibleLength, wrap } from "./style.ts";

export interface Page {
  top: string[];
  body: string[];
  bottom: string[];
  /** The line of the body to show first, when the page is opened. */
  start?: number;
}

const ENTER = "\x1b[?1049h\x1b[?25l";
const LEAVE = "\x1b[?25h\x1b[?1049l";
const HOME = "\x1b[H";
const CLEAR_LINE = "\x1b[2K";

export class Screen {
  #page: Page = { top: [], body: [], bottom: [] };
  #offset = 0;

  /** Takes over the terminal until exit. A key scrolls the page only if `onKey` returns false. */
  constructor(onKey: (key: string) => boolean) {
    const { stdin, stdout } = process;
    emitKeypressEvents(stdin);
    stdin.setRawMode(true);
    stdin.on("keypress", (text: string | undefined, key: Key) => {
      if (key.ctrl && (key.name === "c" || key.name === "d")) process.exit();
      if (key.ctrl && key.name === "z") this.#suspend();
      const name = key.name ?? text ?? "";
      if (!key.ctrl && !onKey(name)) this.#scroll(name);
    });
    stdin.on("end", () => process.exit());
    stdout.on("resize", () => onKey("resize"));
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
    stdout.write(ENTER);
    process.on("exit", () => stdout.write(LEAVE));
  }

  /** `scrollTo` is a line of the body to put at the top. Without it the page stays where it is. */
  show(page: Page, scrollTo?: number): void {
    this.#page = { top: fold(page.top), body: fold(page.body), bottom: fold(page.bottom) };
    if (scrollTo !== undefined) this.#offset = fold(page.body.slice(0, scrollTo)).length;
    this.#draw();
  }

  /** In raw mode the terminal does not act on Ctrl-Z, so this does what it would have done. */
  #suspend(): void {
    if (process.platform === "win32") return;
    process.stdout.write(LEAVE);
    process.stdin.setRawMode(false);
    // The whole process group must stop, or npm would keep the shell waiting.
    process.kill(0, "SIGTSTP");
    process.stdin.setRawMode(true);
    process.stdout.write(ENTER);
    this.#draw();
  }

  #room(): number {
    const { top, bottom } = this.#page;
    return Math.max(1, (process.stdout.rows || 24) - top.length - bottom.length - 1);
  }

  #scroll(key: string): void {
    const page = Math.max(1, this.#room() - 1);
    const steps: Record<string, number> = {
      down: 1,
      j: 1,
      up: -1,
      k: -1,
      space: page,
      pagedown: page,
      b: -page,
      pageup: -page,
    };
    this.#offset += steps[key] ?? 0;
    this.#draw();
  }

  #draw(): void {
    const { top, body, bottom } = this.#page;
    const room = this.#room();
    this.#offset = Math.max(0, Math.min(this.#offset, body.length - room));
    const visible = Array.from({ length: room }, (_, row) => body[this.#offset + row] ?? "");
    const more = [
      this.#offset > 0 && "↑ more above (up, b)",
      this.#offset + room < body.length && "↓ more below (down, space)",
    ];
    const rows = [...top, ...visible, dim(more.filter(Boolean).join("   ")), ...bottom];
    process.stdout.write(HOME + rows.map((row) => CLEAR_LINE + row).join("\r\n"));
  }
}

/** Wraps long lines, at spaces if possible, so that each line takes one row of the terminal. */
function fold(lines: string[]): string[] {
  const width = process.stdout.columns || 80;
  const rowsOf = new RegExp(`.{1,${width}}`, "gu");
  return lines.flatMap((styled) => {
    const line = styled.replaceAll("\t", "  ");
    if (visibleLength(line) <= width) return [line];
    const [, indent = "", marker = "", text = ""] = /^( {0,20})(\/\/ |\* )?(.*)/s.exec(
      stripVTControlCharacters(line),
    )!;
    // A comment continues as a comment, and code continues with a deeper indent.
    const continuation = indent + (marker || "  ");
    return wrap(text, continuation, width)
      .map((row, i) => (i === 0 ? indent + marker : continuation) + row.slice(continuation.length))
      .flatMap((row) => row.match(rowsOf) ?? []);
  });
}
