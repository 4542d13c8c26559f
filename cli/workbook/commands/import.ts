import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  officialFolder,
  PUZZLE_FILES,
  parseOfficialFile,
} from "../../../challenges/puzzles/official.ts";
import { InputError } from "../../../lib/errors.ts";
import { tryCall } from "../../../lib/outcome.ts";
import { replaceFiles } from "../../files/draft.ts";
import { openInput, readAtMost } from "../../files/input.ts";
import { print, showPath } from "../../terminal/print.ts";
import { findRoot } from "../store/locate.ts";

/** The largest official file is 65 kB. */
const MAX_BYTES = 1024 ** 2;
const TIMEOUT_SECONDS = 20;
const PROXY_VARIABLES = ["https_proxy", "HTTPS_PROXY", "http_proxy", "HTTP_PROXY"];

export async function importFiles(source: string): Promise<void> {
  const folder = officialFolder(findRoot() ?? process.cwd());
  const isUrl = /^https?:\/\//i.test(source);
  const files: [string, Uint8Array | string][] = [[join(folder, ".gitignore"), "*\n"]];
  for (const name of PUZZLE_FILES) {
    const place = isUrl ? `${source.replace(/\/+$/, "")}/${name}` : findFile(source, name);
    const bytes = await (isUrl ? download(place) : readAtMost(openInput(place).chunks, MAX_BYTES));
    if (!bytes) throw new InputError(`${place} is not the official ${name}: it is far too large`);
    parseOfficialFile(name, bytes, place);
    files.push([join(folder, name), bytes]);
  }
  mkdirSync(folder, { recursive: true });
  replaceFiles(files);
  print(
    `Imported ${PUZZLE_FILES.join(", ")} into ${showPath(folder)}, which git ignores.`,
    "Challenges 4, 6, 7 and 8 now use the official files too.",
  );
}

/** Some programs save a download as 4.TXT, which is another file on Linux. */
function findFile(folder: string, name: string): string {
  const names = tryCall(() => readdirSync(folder)) ?? [];
  const found = names.includes(name) ? name : names.find((each) => each.toLowerCase() === name);
  return join(folder, found ?? name);
}

/** As in curl, a proxy that is written as host:port is an HTTP proxy. */
function proxyFor(protocol: "http" | "https"): string | undefined {
  const variable = `${protocol}_proxy`;
  const proxy = (process.env[variable] ?? process.env[variable.toUpperCase()])?.trim();
  return proxy && !proxy.includes("://") ? `http://${proxy}` : proxy;
}

/** Returns the body, or undefined if it has more than MAX_BYTES. */
async function download(url: string): Promise<Uint8Array | undefined> {
  try {
    // Use undici's fetch, because Node's built-in fetch ignores the proxy variables.
    const { EnvHttpProxyAgent, fetch } = await import("undici");
    const response = await fetch(url, {
      // Do not tunnel plain HTTP, because most proxies allow a tunnel only for HTTPS.
      dispatcher: new EnvHttpProxyAgent({
        proxyTunnel: false,
        httpProxy: proxyFor("http"),
        httpsProxy: proxyFor("https"),
      }),
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await readAtMost(response.body ?? [], MAX_BYTES);
  } catch (error) {
    // A proxy's URL may hold a password, so only the variable is named.
    const variable = PROXY_VARIABLES.find((name) => process.env[name]);
    const hint = variable ? ` (${variable} is set; NO_PROXY lists the hosts that skip it)` : "";
    throw new InputError(
      `cannot download ${url}: ${innermostMessage(error as Error)}${hint}.\n` +
        `You can save ${PUZZLE_FILES.join(", ")} into a folder, and run: npx pals import FOLDER`,
    );
  }
}

function innermostMessage({ message, cause }: Error): string {
  return (cause instanceof Error && innermostMessage(cause)) || message;
}
