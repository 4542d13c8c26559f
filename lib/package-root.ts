import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const aboveLib = dirname(dirname(fileURLToPath(import.meta.url)));

/** The folder that holds package.json and data/, whether this runs from lib/ or dist/lib/. */
export const PACKAGE_ROOT: string = existsSync(join(aboveLib, "package.json"))
  ? aboveLib
  : dirname(aboveLib);
