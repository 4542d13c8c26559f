import { defineConfig } from "vitest/config";
import { commandLineConfig } from "./cli/vitest/command-line.ts";

export default defineConfig(({ mode }) =>
  commandLineConfig(import.meta.dirname, mode === "kata" ? "kata" : "reference"),
);
