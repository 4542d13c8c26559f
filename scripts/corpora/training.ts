// What each model is built from. Nothing here may appear in evaluation.ts.
import { SeededRandom } from "../../challenges/puzzles/random.ts";
import { splitBlocks } from "../../lib/bytes/buffers.ts";
import { bytesToBase64, fixedXor } from "../../lib/index.ts";
import { madeUpFlagPhrases } from "./flag-phrases.ts";
import {
  compilerMessages,
  declaration,
  exampleSentences,
  files,
  mailProse,
  mails,
  mobyDick,
  speeches,
  texts,
} from "./read.ts";
import { madeUpRecords } from "./records.ts";

export interface Recipe {
  /** How many bytes before a byte the model looks at. */
  order: number;
  /** How many counts it keeps, which sets its size. */
  counts: number;
  data: Uint8Array;
}

/** So many bytes from each part, taken from all over it. */
function blend(bytesEach: number, ...parts: (string | Uint8Array)[]): Buffer {
  return Buffer.concat(
    parts.flatMap((part) => {
      const stretches = splitBlocks(Buffer.from(part), 1000);
      const step = Math.max(1, stretches.length / (bytesEach / 1000));
      return stretches.filter((_, i) => i % step < 1);
    }),
  );
}

const wrapLines = (text: string): string => text.replace(/(.{55,72}) /g, "$1\n");
const withCrLf = (text: string): string => text.replaceAll("\n", "\r\n");
const plainQuotes = (text: string): string =>
  text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll("—", "--");
const utf16 = (text: Uint8Array): Buffer => Buffer.from(Buffer.from(text).toString(), "utf16le");

function english(): Buffer {
  const [early, late] = [mobyDick(/^chapter_[1-5]?\d\.txt/), mobyDick(/^chapter_[6-9]\d\.txt/)];
  return Buffer.concat([
    blend(500_000, wrapLines(plainQuotes(early)), speeches(/^(19[6-9]|20).*txt/)),
    blend(900_000, mailProse("easy-ham-1"), exampleSentences()),
    blend(200_000, late),
    blend(60_000, withCrLf(wrapLines(late)), technicalProse()),
  ]);
}

function technicalProse(): string {
  return texts("npm/docs/content", /\.md$/).join("\n");
}

function sourceCode(): Buffer {
  const javaScript = texts("npm/lib", /\.js$/).join("");
  return Buffer.concat([
    blend(
      300_000,
      javaScript,
      texts("npm/node_modules/node-gyp", /\.py$/).join(""),
      texts("node-addon-api", /\.h$/).join(""),
      texts("classic-level/deps", /\.cc$/).join("").replaceAll("  ", "\t"),
      texts("typescript/lib", /^typescript\.js$/).join(""),
    ),
    blend(
      100_000,
      withCrLf(javaScript),
      texts("blockly", /^blockly_compressed\.js$/).join(""),
      texts("npm/docs/output", /\.html$/).join(""),
      mails("hard-ham-1")
        .filter((mail) => /<table/i.test(mail))
        .join(""),
    ),
  ]);
}

function structuredData(): Buffer {
  const manifests = texts("npm/node_modules", /package\.json$/);
  return blend(
    120_000,
    manifests.join(""),
    manifests.map((json) => JSON.stringify(JSON.parse(json))).join("\n"),
    mails("easy-ham-1")
      .map((mail) => mail.split("\n\n")[0])
      .join("\n"),
    ...madeUpRecords(),
  );
}

/** Programs and libraries for the processors that `names` matches. */
function executables(names: string): Buffer {
  const pattern = new RegExp(`(${names})/.*(7za|exe|node)$`);
  const programs = ["7zip-bin", "bufferutil", "usb", "node-hid"].flatMap((name) =>
    files(name, pattern),
  );
  // A file's first pages hold its tables, and are what a short sample sees.
  const heads = programs.map((program) => program.subarray(0, 20_000));
  return Buffer.concat([...heads, blend(150_000, ...programs)]);
}

function language(declarationCodes: string, compilerCodes = ""): Buffer {
  const prose = declaration(declarationCodes);
  const own = blend(60_000, prose, wrapLines(prose), compilerMessages(compilerCodes));
  // Files in any language have some English in them.
  return Buffer.concat([own, blend(own.length / 15, technicalProse())]);
}

/** Node can only decode the older code pages, so this turns its table round. */
function inCodePage(name: string, utf8: Uint8Array): Uint8Array {
  const characters = new TextDecoder(name).decode(Uint8Array.from({ length: 256 }, (_, b) => b));
  const found = [...Buffer.from(utf8).toString()].map((character) => characters.indexOf(character));
  return Uint8Array.from(found.filter((byte) => byte >= 0));
}

export function recipes(): Record<string, Recipe> {
  const prose = english();
  const someProse = blend(200_000, prose);
  const upperCase = Buffer.from(someProse.toString().toUpperCase());
  const noise = new SeededRandom("training").bytes(200_000);
  const base64 = (bytes: Uint8Array): Buffer =>
    blend(900_000, bytesToBase64(bytes), bytesToBase64(bytes, { lineWidth: 76 }));
  const hex = blend(100_000, someProse, noise).toString("hex");
  const russian = language("rus|ukr|bul", "ru");
  const small = (data: Uint8Array, counts = 3000): Recipe => ({ order: 2, counts, data });
  return {
    English: { order: 3, counts: 58_000, data: prose },
    "upper-case English": small(upperCase, 6000),
    "English in UTF-16": {
      order: 3,
      counts: 2500,
      data: utf16(blend(200_000, prose, withCrLf(technicalProse()), upperCase.subarray(0, 30_000))),
    },
    "text in UTF-16": small(
      utf16(blend(90_000, russian, language("deu_1996|spa|ell_monotonic|arb|jpn"))),
      5000,
    ),
    "text in base64": small(base64(someProse), 10_000),
    "data in base64": { order: 0, counts: 256, data: base64(noise) },
    "hex digits": {
      order: 1,
      counts: 1000,
      data: blend(900_000, hex, hex.toUpperCase().replace(/.{64}/g, "$&\n")),
    },
    "technical prose": small(blend(600_000, technicalProse()), 9000),
    "source code": small(sourceCode(), 14_000),
    "structured data": small(structuredData(), 12_000),
    German: small(language("deu_1996", "de"), 5000),
    Spanish: small(language("spa", "es"), 4000),
    French: small(language("fra", "fr"), 4000),
    "Latin script": small(
      blend(
        40_000,
        language("ita|por_BR|ron_2006", "it|pt-br"),
        language("nld|swe|dan|fin|ind"),
        language("pol|ces|hun|tur|vie", "pl|cs|tr"),
      ),
      10_000,
    ),
    Russian: { order: 3, counts: 6000, data: russian },
    "Russian in Windows-1251": small(inCodePage("windows-1251", russian)),
    Greek: small(language("ell_monotonic")),
    Arabic: small(language("arb|pes_1")),
    Hebrew: small(language("heb")),
    Hindi: small(language("hin")),
    Thai: small(language("tha")),
    Chinese: small(language("cmn_hans|cmn_hant", "zh-cn|zh-tw"), 5000),
    Japanese: small(language("jpn", "ja")),
    Korean: small(language("kor", "ko")),
    "another script": small(
      language("hye|kat|amh|ben|tam|tel|kan|mal|guj|pan|sin|khm|lao|mya|bod|urd"),
      5000,
    ),
    executable: small(executables("x64|ia32"), 17_000),
    "ARM executable": small(executables("linux/arm|android-arm"), 5000),
    "Thumb executable": small(executables("HID-linux-arm"), 6500),
    "ARM64 executable": small(executables("[-/]arm64"), 10_000),
    "puzzle words": { order: 3, counts: 1750, data: Buffer.from(madeUpFlagPhrases()) },
    unknown: { order: 0, counts: 256, data: Uint8Array.from({ length: 256 }, (_, byte) => byte) },
    "two texts XORed": {
      order: 1,
      counts: 4000,
      data: fixedXor(someProse, prose.subarray(500_000)),
    },
  };
}
