// What a copy of the learner's code gets when it imports a package. The coach runs hundreds of
// copies, with changes that nobody has read, so file writes and the network are blocked. That
// prevents accidents, but is not security.
import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import * as puzzles from "../../challenges/puzzles/index.ts";
import * as library from "../../lib/index.ts";

/** Thrown when the coach cannot look. The message completes "The coach could not look, because …". */
export class Blocked extends Error {}

const HARMLESS_MODULE =
  /^(assert|buffer|crypto|events|os|path|perf_hooks|stream|string_decoder|timers|tty|url|util|zlib)(\/|$)/;
const READS_FILES = /^(read|exists|stat|lstat|access|realpath|constants)/;
const HARMLESS_FIELDS = "env argv platform version versions cwd hrtime nextTick exit".split(" ");

const doNothing = (): void => {};
const silent = new Proxy({}, { get: () => doNothing });
const PROCESS = {
  ...Object.fromEntries(HARMLESS_FIELDS.map((key) => [key, Reflect.get(process, key)])),
  stdout: silent,
  stderr: silent,
};

/** The packages of the current job. Each job has a worker of its own, so these are never stale. */
const bundled = new Map<string, object>();

/** The globals that are replaced in a copy of the file at `path`. */
export function restrictedGlobals(path: string): Record<string, unknown> {
  return {
    console: silent,
    process: PROCESS,
    fetch: blocked("fetch"),
    require: (specifier: string) => restrictedRequire(path, specifier),
    __filename: path,
    __dirname: dirname(path),
  };
}

export function restrictedRequire(importer: string, specifier: string): object {
  if (specifier === "cryptopals-workbook") return library;
  if (specifier === "cryptopals-workbook/puzzles") return puzzles;
  if (!isBuiltin(specifier)) return requireBundled(importer, specifier);
  const name = specifier.replace(/^node:/, "");
  if (name === "process") return PROCESS;
  if (name === "module") {
    return { createRequire: () => (other: string) => restrictedRequire(importer, other) };
  }
  const real = createRequire(importer)(specifier);
  if (HARMLESS_MODULE.test(name)) return real;
  if (/^fs(\/promises)?$/.test(name)) return readOnly(real);
  const stop = blocked(specifier);
  for (const key of Object.keys(real)) Reflect.set(stop, key, stop);
  return stop;
}

/** A package is bundled into one function, so that it runs under the same rules as the copy. */
function requireBundled(importer: string, specifier: string): object {
  const key = `${dirname(importer)}\n${specifier}`;
  if (bundled.has(key)) return bundled.get(key)!;
  const { outputFiles } = buildSync({
    stdin: {
      contents: `module.exports = require(${JSON.stringify(specifier)})`,
      resolveDir: dirname(importer),
    },
    bundle: true,
    platform: "node",
    external: ["cryptopals-workbook"],
    tsconfigRaw: {},
    write: false,
    logLevel: "silent",
  });
  const module = { exports: {} };
  const globals = { ...restrictedGlobals(importer), module };
  compileFunction(outputFiles[0]!.text, Object.keys(globals))(...Object.values(globals));
  bundled.set(key, module.exports);
  return module.exports;
}

/** Turns writes into no-ops instead of errors, so code that saves debugging output still runs. */
function readOnly(fs: object): object {
  return Object.fromEntries(
    Object.entries(fs).map(([name, value]) => {
      if (name === "promises") return [name, readOnly(value)];
      return [name, READS_FILES.test(name) ? value : doNothing];
    }),
  );
}

function blocked(name: string): () => never {
  return () => {
    throw new Blocked(
      `it runs your code many times, which may not be safe for code that uses ${name}`,
    );
  };
}
