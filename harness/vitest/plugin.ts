// The vite plugin. It adds the setup file, and decides which code a test file's imports lead to.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin, ViteUserConfig } from "vitest/config";
import { functionsOf, listChallenges } from "../../challenges/catalog.ts";
import { isLearnersFile, readSource } from "../files/fingerprint.ts";
import { resolveImport } from "../files/imports.ts";
import {
  kataOf,
  packageFile,
  realPath,
  testFileOf,
  viteFolder,
  withSlashes,
} from "../files/paths.ts";
import type { Settings } from "../protocol.ts";

const VIRTUAL = "\0pals:";

/** What is behind the proxies of a virtual module, unless the setup file chooses something else. */
type Behind = "nothing" | "kata" | "reference";

/** A pattern for vitest's `include` that finds the tests that a learner writes. */
export const OWN_TESTS = "katas/**/*.test.?(m)[jt]s";

/** A pattern for vitest's `include` that finds the challenges' test files, or one of them. */
export function challengeTests(root: string, id = "*"): string {
  const folder = withSlashes(relative(viteFolder(root), packageFile("test")));
  return `${folder.replace(/[()[\]{}*?!]/g, "\\$&")}/${id}.test.ts`;
}

/** While `isGrading`, all of the learner's files get proxies in place of the katas they import. */
export function workbookPlugin(settings: Settings, isGrading = (): boolean => false): Plugin {
  const { root } = settings;
  const ids = listChallenges().map(({ id }) => id);
  const isTest = (path: string): boolean => /\.test\.[jt]s$/.test(path);
  const isLearners = (path: string): boolean =>
    /\.m?[jt]s$/.test(path) && !path.startsWith("\0") && isLearnersFile(root, path);
  const kataAt = (importer: string, source: string): string | undefined => {
    const path = resolveImport(importer, source);
    return path && ids.find((id) => realPath(path) === realPath(kataOf(root, id)));
  };

  return {
    name: "pals:workbook",
    enforce: "pre",
    config: (config) => sharedConfig(settings, config),

    resolveId(source, file = "") {
      if (source.startsWith(VIRTUAL)) return source;
      const challenge = ids.find((id) => testFileOf(id) === file);
      if (source === "fast-check") {
        // Tests get our wrapper. Other files get the full path, because pnpm hides our
        // dependencies.
        return challenge || isLearners(file)
          ? packageFile("harness/vitest/fast-check.ts")
          : withSlashes(fileURLToPath(import.meta.resolve("fast-check")));
      }
      if (challenge && source.endsWith("/solution.ts")) return `${VIRTUAL}${challenge}:nothing`;
      if (!source.startsWith(".")) return undefined;

      const kata = isLearners(file) && kataAt(file, source);
      if (kata && isGrading()) return `${VIRTUAL}${kata}:reference`;
      return kata && isTest(file) ? `${VIRTUAL}${kata}:kata` : undefined;
    },

    load(name) {
      if (name.startsWith(VIRTUAL)) {
        const [id = "", behind] = name.slice(VIRTUAL.length).split(":");
        return virtualModule(root, id, behind as Behind);
      }
      // Vite reads every file as UTF-8, but some Windows programs save UTF-16.
      const { text, fault } = isLearners(name) ? readSource(name) : {};
      return fault ? undefined : text;
    },

    async transform(code, file) {
      if (!isLearners(file)) return undefined;
      // `require` bypasses this plugin, and works only on a Node that can load TypeScript.
      const canRequire =
        !isTest(file) && "typescript" in process.features && process.features.typescript;
      const rewritten = code
        .replace(/\brequire\((["'])(\.[^"']*)\1\)/g, (call, _quote, source) =>
          !canRequire && kataAt(file, source) ? throwing(requireAdvice(source)) : call,
        )
        .replace(/(?<=from (["']))@jest\/globals(?=\1)/, "vitest");
      // Vite leaves decorators and `accessor` in the code, and Node cannot run them.
      if (!/\baccessor\s|^\s*@\w/m.test(code)) {
        return rewritten === code ? undefined : { code: rewritten, map: null };
      }
      const { transform } = await import("esbuild");
      const options = {
        loader: "ts",
        target: "es2023",
        sourcemap: true,
        sourcefile: file,
      } as const;
      return transform(rewritten, options).catch(() => undefined);
    },
  };
}

function virtualModule(root: string, id: string, behind: Behind): string {
  const quoted = (path: string): string => JSON.stringify(path);
  const names = functionsOf(id).join(", ");
  const proxies = `import { makeProxies } from ${quoted(packageFile("harness/vitest/calls.ts"))};`;
  if (behind === "nothing") {
    return `${proxies} export const { ${names} } = await makeProxies("${id}");`;
  }
  if (behind === "reference") {
    return `${proxies}
      import * as reference from ${quoted(packageFile("challenges", id, "solution.ts"))};
      export const { ${names} } = await makeProxies("${id}", reference);`;
  }
  return `${proxies}
    import * as kata from ${quoted(kataOf(root, id))};
    export * from ${quoted(kataOf(root, id))};
    export default kata.default;
    export const { ${names} } = await makeProxies("${id}", kata);`;
}

const requireAdvice = (source: string): string =>
  `A kata is an ES module, so require cannot load it. Write: import { … } from "${source.replace(/(\.[jt]s)?$/, ".ts")}";`;

const throwing = (message: string): string =>
  `(() => { throw new Error(${JSON.stringify(message)}); })()`;

function sharedConfig(settings: Settings, { test }: ViteUserConfig): ViteUserConfig {
  return {
    root: settings.root,
    // The tests and the learner's files share one copy of the library, whether it is built or not.
    resolve: {
      alias: [
        { find: /^cryptopals-workbook$/, replacement: packageFile("lib/index.ts") },
        {
          find: /^cryptopals-workbook\/puzzles$/,
          replacement: packageFile("challenges/puzzles/index.ts"),
        },
      ],
    },
    // Otherwise Vite would search the folders above for a PostCSS config.
    css: { postcss: {} },
    // A tsconfig.json is for the learner's editor, so a typo in it must not fail their code.
    oxc: { tsconfig: false } as object,
    test: {
      // Vitest 5 would skip our plugins for a file that it has cached on disk.
      ...{ fsModuleCache: false },
      setupFiles: [packageFile("harness/vitest/setup.ts")],
      provide: { workbook: { ...settings, root: withSlashes(settings.root) } },
      // Once installed, our files are in node_modules, which vitest would skip and not transform.
      // The names here are those of macOS's metadata files and of an editor's lock files.
      exclude: ["**/._*", "**/.#*", "katas/kept/**", "katas/**/node_modules/**"],
      server: { deps: { inline: [/cryptopals-workbook\/(lib|challenges|harness|test)\//] } },
      // Correct code must not fail just because the machine is slow.
      testTimeout: test?.testTimeout ?? 120_000,
      hookTimeout: test?.hookTimeout ?? 120_000,
      onStackTrace: (_error, { file }) =>
        /\/(harness\/vitest|node_modules\/fast-check)\//.test(file) ? false : undefined,
      chaiConfig: { truncateThreshold: 200 },
    },
  };
}
