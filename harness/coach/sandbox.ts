// Runs instrumented and patched copies of the learner's code in memory.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import type { NodePath } from "@babel/traverse";
import { type TransformOptions, transform } from "esbuild";
import { cpuMs, Guard, type Limits } from "./guard.ts";
import { restrictedGlobals, restrictedRequire } from "./packages.ts";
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

/** Extra instrumentation. The code that it inserts can refer to this object by its name. */
export interface Hook {
  name: string;
  instrument(source: Source): Wrap[];
}

/** A test run on a copy of the learner's code, with the guard's measurements. */
export interface Run extends Trial, Pick<Guard, "cutShort"> {
  /** How often each block ran. */
  counts: Map<NodePath, number>;
  cpuMs: number;
}

/** The compiled JavaScript of each source. */
export type Compiled = Map<Source, string>;

/** Correct code stays under a tenth of the iteration limit, and within the time limit. */
export const NORMAL_LIMITS: Limits = { iterations: 2 ** 20, cpuMs: 4000 };
/** Many patches cause an endless loop, so patched copies get these shorter limits. */
export const SHORT_LIMITS: Limits = { iterations: 2 ** 17, cpuMs: 60 };

const ESBUILD: TransformOptions = {
  loader: "ts",
  format: "esm",
  target: "es2023",
  define: Object.fromEntries(
    Object.keys(restrictedGlobals("")).map((name) => [name, `import.meta.${name}`]),
  ),
  drop: ["debugger"],
  logLevel: "silent",
};

export class Sandbox {
  readonly sources: Source[];
  readonly guard: Guard = new Guard();
  readonly #hooks: Record<string, Hook>;
  readonly #instrumentation: Map<Source, Splice[]>;
  #unchanged: Promise<Compiled> | undefined;

  constructor(sources: Source[], ...hooks: Hook[]) {
    this.sources = sources;
    this.#hooks = Object.fromEntries([this.guard, ...hooks].map((hook) => [hook.name, hook]));
    const wrapsIn = (source: Source): Wrap[] =>
      Object.values(this.#hooks).flatMap((hook) => hook.instrument(source));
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
    const banner = `const { ${Object.keys(this.#hooks)} } = import.meta;`;
    return (await transform(text, { ...ESBUILD, banner })).code;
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
        packageModule(identifier, specifier),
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
    const { cutShort } = this.guard;
    return {
      ...(trial ?? { test, isUnwritten: false, callCount: 0 }),
      passed: !cutShort && trial!.passed,
      cutShort,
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
          ...this.#hooks,
          ...restrictedGlobals(path),
          url: pathToFileURL(path).href,
          filename: path,
          dirname: dirname(path),
        }),
      importModuleDynamically: (specifier) => packageModule(path, specifier),
    });
  }
}

async function packageModule(importer: string, specifier: string): Promise<vm.Module> {
  const exports = restrictedRequire(importer, specifier);
  const all = { default: exports, ...exports };
  const module = new vm.SyntheticModule(Object.keys(all), () => {
    for (const [name, value] of Object.entries(all)) module.setExport(name, value);
  });
  await module.link(() => module);
  await module.evaluate();
  return module;
}
