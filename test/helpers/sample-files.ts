// The samples were made by ImageMagick, Info-ZIP, gzip, 7-Zip, SQLite, pdf-lib and Python's wave.
import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../unit/crack/", import.meta.url);

export const readSample = (path) => new Uint8Array(readFileSync(new URL(path, FOLDER)));

/** Pairs of an extension and a file. */
export const SAMPLES = [
  ...readdirSync(new URL("files", FOLDER)).map((name) => [
    name.split(".")[1],
    readSample(`files/${name}`),
  ]),
  ["elf", readSample("plaintexts/program.bin")],
];
