// Slow, obvious readers for each format, which share no code with lib/. Each gives the bytes that a
// text stands for, or undefined if it must be refused.

const splitLines = (text) => text.split(/\r\n|\r|\n/);
const trimBlanks = (line) => line.replace(/^[ \t]+|[ \t]+$/g, "");
const unwrap = (text) => splitLines(text).map(trimBlanks).join("");
const numbers = (text, pattern, base) => (text.match(pattern) ?? []).map((n) => parseInt(n, base));

function hex(text) {
  const grammar = /^(?:[ \t:,-]|(?:(?:0|\\[ \t]*)x[ \t]*)?[0-9a-f]{2})*$/i;
  const line = unwrap(text);
  return grammar.test(line) ? numbers(line.replace(/0x/gi, ""), /[0-9a-f]{2}/gi, 16) : undefined;
}

function base64(text) {
  const line = unwrap(text).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Buffer.from(line, "base64");
  const canonical = bytes.toString("base64");
  return [canonical, canonical.replaceAll("=", "")].includes(line) ? [...bytes] : undefined;
}

function bits(text) {
  const line = unwrap(text);
  return /^(?:[ \t]|[01]{8})*$/.test(line) ? numbers(line, /[01]{8}/g, 2) : undefined;
}

function list(text) {
  const whole = trimBlanks(text.replace(/[\r\n]/g, " "));
  const inner = ["[]", "{}", "()"].includes(whole[0] + whole.at(-1)) ? whole.slice(1, -1) : whole;
  const fields = inner.split(",").map(trimBlanks);
  if (fields.at(-1) === "") fields.pop();
  const words = fields.flatMap((field) => field.split(/[ \t]+/));
  const isByte = (word) => /^(\d+|0x[0-9a-f]+)$/i.test(word) && word.length <= 20 && word <= 255;
  return words.every(isByte) ? words.map(Number) : undefined;
}

function qp(text) {
  if (/[^\t\r\n -~]/.test(text)) return undefined;
  const parts = text.split(/(\r\n|\r|\n)/);
  let decoded = "";
  for (let i = 0; i < parts.length; i += 2) {
    const line = parts[i].replace(/[ \t]+$/, "");
    const content = line.replace(/=$/, "");
    if (/=(?![0-9a-f]{2})/i.test(content)) return undefined;
    decoded += content.replace(/=(..)/g, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
    if (content === line) decoded += parts[i + 1] ?? "";
  }
  return [...Buffer.from(decoded, "latin1")];
}

function hexdumpRow(line) {
  const xxd = /^([0-9a-f]{4,13}): ?((?: ?(?:[0-9a-f]{2})+)+)(?: {2}(.*))?$/is;
  const canonical = /^([0-9a-f]{4,13})(?:\s+([0-9a-f]{2}(?: +[0-9a-f]{2})*) *(\|.*)?)?$/is;
  const isXxd = /^\w+:/.test(line);
  // The first test keeps the second from backtracking for ever.
  if (isXxd && !/^\w+:[0-9a-f ]*$/i.test(line.split(/(?<!:) {2}/)[0])) return undefined;
  const [, offset, digits = "", column] = (isXxd ? xxd : canonical).exec(line) ?? [];
  if (!offset) return undefined;
  const bytes = numbers(digits, /[0-9a-f]{2}/gi, 16);
  const shown = bytes.map((b) => (b >= 32 && b < 127 ? String.fromCharCode(b) : ".")).join("");
  const agrees = !column || column.trim() === (isXxd ? shown.trim() : `|${shown}|`);
  return agrees ? { offset: parseInt(offset, 16), bytes } : undefined;
}

/** A damaged offset after a `*` can stand for terabytes, so only the start is compared. */
export const MOST_BYTES = 4096;

function hexdump(text) {
  const bytes = [];
  let previous;
  let starred = false;
  for (const line of splitLines(text).map((each) => each.trim())) {
    if (line === "") continue;
    if (previous?.bytes.length === 0) return undefined;
    if (line === "*") {
      if (!previous) return undefined;
      starred = true;
      continue;
    }
    const row = hexdumpRow(line);
    if (!row || (!previous && row.bytes.length === 0)) return undefined;
    const gap = previous ? row.offset - previous.offset - previous.bytes.length : 0;
    if (gap !== 0 && !(starred && gap > 0 && gap % previous.bytes.length === 0)) return undefined;
    for (let i = 0; i < Math.min(gap, MOST_BYTES); i++)
      bytes.push(previous.bytes[i % previous.bytes.length]);
    bytes.push(...row.bytes);
    [previous, starred] = [row, false];
  }
  return starred ? undefined : bytes;
}

export const ORACLES = { hex, base64, bits, list, hexdump, qp };
