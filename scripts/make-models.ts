// Rebuilds the breaker's built-in models from the corpora.
import { writeFileSync } from "node:fs";
import { bytesToBase64 } from "../lib/index.ts";
import { installCorpora } from "./corpora/read.ts";
import { recipes } from "./corpora/training.ts";
import { buildModel } from "./count-grams.ts";

const TABLES_FILE = new URL("../lib/crack/models/tables.json", import.meta.url);

installCorpora();
const tables: Record<string, string> = {};
let total = 0;
for (const [kind, recipe] of Object.entries(recipes())) {
  const table = buildModel(recipe);
  tables[kind] = bytesToBase64(table);
  total += table.length;
  console.log(`${kind}: ${table.length} bytes, from ${recipe.data.length}`);
}
writeFileSync(TABLES_FILE, `${JSON.stringify(tables, null, 2)}\n`);
console.log(`In all: ${total} bytes`);
