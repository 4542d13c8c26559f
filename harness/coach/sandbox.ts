// Runs copies of the learner's code in memory. The coach runs hundreds of them, with changes that
// nobody has read, so their file writes are blocked. That prevents accidents, but is not security.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import type { NodePath } from "@babel/traverse";
import { type TransformOptions, transform } from "esbuild";
import * as puzzles from "../../challenges/puzzles/index.ts";
import * as library from "../../lib/index.ts";
import { cpuMs, Guard, type Limits } from "./guard.ts";
import {
  applySplices,
  findHelper,
  type Source,
  type Splice,
  type Wrap,
  wrapSplices,
} from "./sources.ts";
import { runTrial, type Test, type Trial } from "./trials.ts";

export interface Change extends Splice {
  source: Source;
}

/** Extra instrumentation. The code that it inserts can refer to this object as `$hook`. */
export interface Hook {
  instrument(source: Source): Wrap[];
}

/** A test run on a copy of the learner's code, with the guard's measurements. */
export interface Run extends Trial, Pick<Guard, "cutShort" | "longestLoop"> {
  /** How often each block ran. */
  counts: Map<NodePath, number>;
  cpuMs: number;
}

/** The compiled JavaScript of each source. */
export type Compiled = Map<Source, string>;

/** Thrown when a copy uses something that the sandbox does not allow. */
export class Blocked extends Error {}

const HARMLESS_MODULE =
  /^(assert|buffer|crypto|events|os|path|perf_hooks|stream|string_decoder|timers|url|util|zlib)(\/|$)/;
const READS_FILES = /^(read|exists|stat|lstat|access|realpath|constants)/;
const REPLACED_GLOBALS = ["console", "process", "require", "fetch", "__dirname", "__filename"];

/** Correct code stays under a tenth of the iteration limit, and within the time limit. */
export const NORMAL_LIMITS: Limits = { iterations: 2 ** 20, cpuMs: 2500 };
/** If one test hits an endless loop, many more will, so the others get these shorter limits. */
export const SHORT_LIMITS: Limits = { iterations: 2 ** 17, cpuMs: 150 };

const ESBUILD: TransformOptions = {
  loader: "ts",
  format: "esm",
  target: "es2023",
  banner: "const { $guard, $hook } = import.meta;",
  define: Object.fromEntries(REPLACED_GLOBALS.map((name) => [name, `import.meta.${name}`])),
  logLevel: "silent",
};

const doNothing = (): void => {};
const silent = new Proxy({}, { get: () => doNothing });
const HARMLESS_IN_PROCESS = "env argv platform versions cwd hrtime nextTick exit".split(" ");
const PROCESS = {
  ...Object.fromEntries(HARMLESS_IN_PROCESS.map((key) => [key, Reflect.get(process, key)])),
  stdout: silent,
  stderr: silent,
};

export class Sandbox {
  readonly sources: Source[];
  readonly guard: Guard = new Guard();
  readonly #hook: Hook | undefined;
  readonly #instrumentation: Map<Source, Splice[]>;
  readonly #packages = new Map<string, vm.Module>();
  #unchanged: Promise<Compiled> | undefined;

  constructor(sources: Source[], hook?: Hook) {
    this.sources = sources;
    this.#hook = hook;
    const wrapsIn = (source: Source): Wrap[] => [
      ...this.guard.instrument(source),
      ...(hook?.instrument(source) ?? []),
    ];
    this.#instrumentation = new Map(sources.map((each) => [each, wrapSplices(wrapsIn(each))]));
  }

  /** Esbuild works in another process, so several changes can be compiled at the same time. */
  async compile(change?: Change): Promise<Compiled> {
    this.#unchanged ??= Promise.all(
      this.sources.map(async (source) => [source, await this.#compileSource(source)] as const),
    ).then((entries) => new Map(entries));
    if (!change) return this.#unchanged;
    const changed = await this.#compileSource(change.source, [change]);
    return new Map(await this.#unchanged).set(change.source, changed);
  }

  async #compileSource(source: Source, changes: Splice[] = []): Promise<string> {
    const text = applySplices(source.text, [...this.#instrumentation.get(source)!, ...changes]);
    return (await transform(text, { ...ESBUILD, drop: ["debugger"] })).code;
  }

  /** Runs a fresh copy of the files, and returns the kata's exports. */
  async load(compiled?: Compiled, limits: Limits = NORMAL_LIMITS): Promise<object> {
    const code = compiled ?? (await this.compile());
    const modules = new Map(
      this.sources.map((each) => [each.path, this.#module(each, code.get(each)!)]),
    );
    const kata = modules.get(this.sources[0]!.path)!;
    await kata.link(
      (specifier, { identifier }) =>
        modules.get(findHelper(identifier, specifier) ?? "") ??
        this.#package(identifier, specifier),
    );
    this.guard.reset(limits);
    await kata.evaluate();
    return kata.namespace;
  }

  /** Runs a test on a copy that this sandbox loaded. */
  async run(
    test: Test,
    copy: object,
    limits: Limits = NORMAL_LIMITS,
    shrinks = false,
  ): Promise<Run> {
    const start = cpuMs();
    const trial = await this.guard.run(limits, () => runTrial(test, copy, shrinks));
    const { cutShort, longestLoop } = this.guard;
    const outcome = trial ?? { test, name: test.name, isUnwritten: false };
    const passed = !cutShort && trial!.passed;
    return {
      ...outcome,
      passed,
      cutShort,
      longestLoop,
      counts: this.guard.counts(),
      cpuMs: cpuMs() - start,
    };
  }

  /** Runs a test on a newly loaded copy, which has no state left from other tests. */
  async runOnFreshCopy(test: Test, shrinks = true): Promise<Run> {
    return this.run(test, await this.load(), NORMAL_LIMITS, shrinks);
  }

  #module({ path }: Source, code: string): vm.SourceTextModule {
    return new vm.SourceTextModule(code, {
      identifier: path,
      initializeImportMeta: (meta) =>
        Object.assign(meta, {
          $guard: this.guard,
          $hook: this.#hook,
          url: pathToFileURL(path).href,
          filename: path,
          dirname: dirname(path),
          __filename: path,
          __dirname: dirname(path),
          console: silent,
          process: PROCESS,
          fetch: blocked("fetch"),
          require: (specifier: string) => restrictedRequire(path, specifier),
        }),
      importModuleDynamically: (specifier) => this.#package(path, specifier),
    });
  }

  async #package(importer: string, specifier: string): Promise<vm.Module> {
    if (!this.#packages.has(specifier)) {
      const exports = restrictedRequire(importer, specifier);
      const entries = Object.entries({ default: exports, ...exports });
      const module = new vm.SyntheticModule(
        entries.map(([name]) => name),
        () => {
          for (const [name, value] of entries) module.setExport(name, value);
        },
      );
      this.#packages.set(specifier, module);
      await module.link(() => module);
      await module.evaluate();
    }
    return this.#packages.get(specifier)!;
  }
}

function restrictedRequire(importer: string, specifier: string): object {
  if (specifier === "cryptopals-workbook") return library;
  if (specifier === "cryptopals-workbook/puzzles") return puzzles;
  if (/^\..*\.json$/.test(specifier)) {
    return JSON.parse(readFileSync(resolve(dirname(importer), specifier), "utf8"));
  }
  const name = specifier.replace(/^node:/, "");
  if (name === "process") return PROCESS;
  if (name === "module") {
    return { createRequire: () => (other: string) => restrictedRequire(importer, other) };
  }
  const real = createRequire(importer)(specifier);
  if (isBuiltin(specifier) && HARMLESS_MODULE.test(name)) return real;
  if (/^fs(\/promises)?$/.test(name)) return readOnly(real);
  const stop = blocked(specifier);
  for (const key of Object.keys(real)) Reflect.set(stop, key, stop);
  return stop;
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
