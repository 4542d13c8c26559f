// The vite plugin. It adds the setup file, and decides which code a test file's imports lead to.
import { dirname, extname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin, ViteUserConfig } from "vitest/config";
import { functionsOf, listChallenges } from "../../challenges/catalog.ts";
import { isLearnersFile } from "../files/fingerprint.ts";
import { kataOf, packageFile, testFileOf, viteFolder, withSlashes } from "../files/paths.ts";
import type { Settings } from "../protocol.ts";

/**
 * For grading, a test file is loaded as `x.test.ts?on=ID.3.ts`. Its helpers inherit that query, and
 * its import of the kata leads to implementation 3 of the challenge ID.
 */
const GRADING_QUERY = /\?on=(?<id>[\w-]+)\.(?<index>\d+)\.\w+$/;
const VIRTUAL = "\0pals:";

/** The extension is repeated after the query, because Vite picks the language by the last one. */
export const forGrading = (path: string, id: string, index: number): string =>
  `${path}?on=${id}.${index}${extname(path)}`;
export const withoutQuery = (path: string): string => path.replace(GRADING_QUERY, "");

/** A pattern for vitest's `include` that finds the challenges' test files. */
export function challengeTests(root: string): string {
  const folder = withSlashes(relative(viteFolder(root), packageFile("test")));
  return `${folder.replace(/[()[\]{}*?!]/g, "\\$&")}/*.test.ts`;
}

export function workbookPlugin(settings: Settings): Plugin {
  const { root } = settings;
  const ids = listChallenges().map(({ id }) => id);
  const isTest = (path: string): boolean => /\.test\.[jt]s$/.test(path);
  const isLearners = (path: string): boolean =>
    /\.m?[jt]s$/.test(path) && !path.startsWith("\0") && isLearnersFile(root, path);
  const kataAt = (importer: string, source: string): string | undefined => {
    const path = withSlashes(resolve(dirname(importer), source)).replace(/(\.[jt]s)?$/, ".ts");
    return ids.find((id) => path === kataOf(root, id));
  };

  return {
    name: "pals:workbook",
    enforce: "pre",
    config: () => sharedConfig(settings),

    async resolveId(source, importer = "") {
      if (source.startsWith(VIRTUAL)) return source;
      const file = withoutQuery(importer);
      const challenge = ids.find((id) => testFileOf(id) === file);
      if (source === "fast-check") {
        // Tests get our wrapper. Other files get the full path, because pnpm hides our
        // dependencies.
        return challenge || isLearners(file)
          ? packageFile("harness/vitest/fast-check.ts")
          : withSlashes(fileURLToPath(import.meta.resolve("fast-check")));
      }
      if (challenge && source.endsWith("/solution.ts")) return `${VIRTUAL}${challenge}:workbook`;
      if (!source.startsWith(".")) return undefined;

      const kata = kataAt(file, source);
      const { id, index } = GRADING_QUERY.exec(importer)?.groups ?? {};
      if (!id) return kata && isTest(file) ? `${VIRTUAL}${kata}:kata` : undefined;
      // Another challenge's kata may be unwritten, so it resolves to its reference (index 0).
      if (kata) return `${VIRTUAL}${kata}:${kata === id ? index : 0}`;
      const helper = (await this.resolve(source, file))?.id ?? "";
      return isLearners(helper) ? forGrading(helper, id, Number(index)) : undefined;
    },

    load(name) {
      if (!name.startsWith(VIRTUAL)) return undefined;
      const [id = "", kind = ""] = name.slice(VIRTUAL.length).split(":");
      return virtualModule(root, id, kind);
    },

    async transform(code, name) {
      const file = withoutQuery(name);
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

function virtualModule(root: string, id: string, kind: string): string {
  const quoted = (path: string): string => JSON.stringify(path);
  const names = functionsOf(id).join(", ");
  if (/^\d+$/.test(kind)) {
    return `import { loadImplementations } from ${quoted(packageFile("harness/grade.ts"))};
      export const { ${names} } = (await loadImplementations("${id}"))[${kind}].exports;`;
  }
  const proxies = `import { makeProxies } from ${quoted(packageFile("harness/vitest/calls.ts"))};`;
  // The setup file chooses what is behind the proxies of a challenge's test file.
  if (kind === "workbook")
    return `${proxies} export const { ${names} } = await makeProxies("${id}");`;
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

function sharedConfig(settings: Settings): ViteUserConfig {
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
    test: {
      setupFiles: [packageFile("harness/vitest/setup.ts")],
      provide: { workbook: { ...settings, root: withSlashes(settings.root) } },
      // Once installed, our files are in node_modules, which vitest would skip and not transform.
      exclude: [],
      server: { deps: { inline: [/cryptopals-workbook\/(lib|challenges|harness|test)\//] } },
      // Correct code must not fail just because the machine is slow.
      testTimeout: 120_000,
      hookTimeout: 120_000,
      onStackTrace: (_error, { file }) =>
        /\/(harness\/vitest|node_modules\/fast-check)\//.test(file) ? false : undefined,
      chaiConfig: { truncateThreshold: 200 },
    },
  };
}
