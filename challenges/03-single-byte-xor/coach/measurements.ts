// How the coach judges and measures the score and the search, which have no single right result.
import { utf8ToBytes } from "../../../lib/bytes/utf8.ts";
import {
  type Comparison,
  type FailingCall,
  type Lab,
  type OpenEnded,
  sameFields,
} from "../../coaching/coach.ts";
import { type Candidate, searchWith } from "../../coaching/key-search.ts";
import { type Miss, probing } from "../../coaching/key-search-probe.ts";
import { showNumber, showTable, showText } from "../../coaching/show.ts";
import { readOneLiners } from "../../puzzles/passages.ts";
import * as solution from "../solution.ts";

type Kata = typeof solution;

/** The reference scores prose at about -4.5, and the best decryption of noise far lower. */
const LOWEST_ENGLISH_SCORE = -7;
/** Some key makes any shorter line of noise look like English. */
const SHORTEST_TEXT = 20;
const SENTENCE = "Meet me at the old stone bridge at noon";
const KINDS_OF_BYTE = {
  space: 0x20,
  e: 0x65,
  E: 0x45,
  z: 0x7a,
  digit: 0x37,
  comma: 0x2c,
  newline: 0x0a,
  "0x00": 0x00,
  "0xe5": 0xe5,
};

const isEnglish = ({ plaintext, score }: Candidate): boolean =>
  plaintext.length >= SHORTEST_TEXT && score > LOWEST_ENGLISH_SCORE;

type Search = Miss<Kata>["search"];
const ownSearch: Search = (kata, bytes) => kata.breakSingleByteXor(bytes);
const searchWithScore: Search = (kata, bytes) => searchWith({ score: kata.scoreEnglish })(bytes);

function findMiss({ name, args, outcome }: FailingCall, kata: Kata): Miss<Kata> | undefined {
  const [bytes] = args as [Uint8Array];
  const best = solution.breakSingleByteXor(bytes);
  if (name === "singleByteXor" || !isEnglish(best)) return undefined;
  const { key, plaintext } = best;
  const score = kata.scoreEnglish;
  if (name === "scoreEnglish") {
    // Scoring encrypted bytes as high as their plaintext is like choosing the key 0 for them.
    const isFooled = key !== 0 && (outcome.returned as number) >= score(plaintext.slice());
    return isFooled ? { plaintext, key, chosen: 0, search: searchWithScore, score } : undefined;
  }
  const found: number = Object(outcome.returned).key;
  if (found === key) return undefined;
  const chosen = found === (found & 0xff) ? found : undefined;
  return { plaintext, key, chosen, search: ownSearch, score };
}

export const probeOf = probing(findMiss);

function describeScore({ kata }: Lab<Kata>): string {
  const sentence = utf8ToBytes(SENTENCE);
  const changes = Object.values(KINDS_OF_BYTE).map((byte) => {
    const change =
      kata.scoreEnglish(Uint8Array.of(...sentence, byte)) - kata.scoreEnglish(sentence.slice());
    return (change > 0 ? "+" : "") + Number(change.toPrecision(2));
  });
  const table = showTable([Object.keys(KINDS_OF_BYTE), changes]);
  return `Adding one byte to an English sentence changes your score by:\n${table}`;
}

/** If the search followed the score to a wrong text, the score is measured. Otherwise the search is. */
function measureSearch(call: FailingCall, lab: Lab<Kata>): string | undefined {
  const probe = probeOf(call, lab);
  if (!probe) return undefined;
  const { plaintext, key, chosen = key } = probe.miss;
  const wrong = solution.singleByteXor(plaintext, key ^ chosen);
  const [right, other] = [plaintext, wrong].map((text) => lab.kata.scoreEnglish(text.slice()));
  if (chosen === key || other! < right!) return probe.describe();
  const rows = [
    ["your choice", showNumber(other), showText(wrong)],
    ["the right text", showNumber(right), lab.isSecret ? "" : showText(plaintext)],
  ];
  return `Your scoreEnglish gives:\n${showTable(rows)}\n${describeScore(lab)}`;
}

/** A score may have any scale, so only its order among two texts can be wrong. */
function ranksLikeReference(call: Comparison, previous?: Comparison): boolean {
  if (typeof call.outcome.returned !== "number") return false;
  if (typeof previous?.expected.returned !== "number") return true;
  const order = (side: "outcome" | "expected"): number =>
    Math.sign(Number(call[side].returned) - Number(previous[side].returned));
  return order("outcome") === order("expected");
}

export const openEnded: Record<string, OpenEnded<Kata>> = {
  scoreEnglish: {
    isRight: ranksLikeReference,
    isScore: true,
    measure: (_call, lab) => describeScore(lab),
  },
  breakSingleByteXor: {
    isRight: (call) =>
      sameFields("key", "plaintext")(call) || !isEnglish(call.expected.returned as Candidate),
    like: () =>
      readOneLiners().map((line, i) => [
        solution.singleByteXor(utf8ToBytes(line), (61 * i + 17) % 256),
      ]),
    measure: measureSearch,
  },
};
