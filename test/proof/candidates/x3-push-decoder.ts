const HEX = "0123456789abcdef";
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function throwUnless(isFine) {
  if (!isFine) throw new SyntaxError("bad input");
}

/** Keeps bits, not characters, and so hands out each byte before its group is whole. */
const shifting = (width, group, lookUp) =>
  class {
    bits = 0;
    held = 0;
    seen = 0;
    isPadded = false;

    push(chunk) {
      const bytes = [];
      for (const character of chunk) {
        if ("\r\n".includes(character)) continue;
        const place = this.seen++ % group;
        this.isPadded ||= character === "=";
        if (this.isPadded) {
          throwUnless(character === "=" && place >= 2);
          continue;
        }
        throwUnless(lookUp(character) >= 0);
        this.bits = (this.bits << width) | lookUp(character);
        this.held += width;
        if (this.held < 8) continue;
        this.held -= 8;
        bytes.push(this.bits >> this.held);
      }
      return Uint8Array.from(bytes);
    }

    end() {
      throwUnless(this.seen % group === 0);
    }
  };

const GROUP = { hex: 2, base64: 4 };
const VALID = { hex: /^[\da-f]*$/i, base64: /^[\da-z+/]*={0,2}$/i };
const unwrap = (text) => text.replace(/\r|\n/g, "");

/** Decodes through Buffer, and checks all of the text at the end. `parts` put faults in. */
function buffering(format, parts = {}) {
  const {
    join = (leftover, chunk) => leftover + unwrap(chunk),
    decode = (text) => Buffer.from(text, format),
    isValid = (text) => VALID[format].test(text),
    isWhole = (text) => text.length % GROUP[format] === 0,
  } = parts;
  class Decoder {
    all = "";
    leftover = "";

    push(chunk) {
      this.all += unwrap(chunk);
      const text = join(this.leftover, chunk);
      const whole = Math.floor(text.length / GROUP[format]) * GROUP[format];
      this.leftover = text.substring(whole);
      return decode(text.substring(0, whole));
    }

    end() {
      throwUnless(isValid(this.all) && isWhole(this.all));
    }
  }
  return { [format === "hex" ? "HexDecoder" : "Base64Decoder"]: Decoder };
}

export const correct = {
  "a bit accumulator": {
    HexDecoder: shifting(4, 2, (character) => HEX.indexOf(character.toLowerCase())),
    Base64Decoder: shifting(6, 4, (character) => BASE64.indexOf(character)),
  },
  "Buffer, with every check left to the end": { ...buffering("hex"), ...buffering("base64") },
};

export const mistaken = {
  "leftover-dropped": [
    buffering("hex", { join: (_, chunk) => unwrap(chunk) }),
    buffering("base64", { join: (_, chunk) => unwrap(chunk) }),
  ],
  "end-ignores-leftover": [buffering("hex", { isWhole: () => true })],
  "accepts-bad-hex": [buffering("hex", { isValid: () => true })],
  "accepts-bad-base64": [buffering("base64", { isValid: () => true })],
  "padding-forgotten": [
    buffering("base64", {
      decode(text) {
        throwUnless(VALID.base64.test(text));
        return Buffer.from(text, "base64");
      },
      isValid: () => true,
    }),
  ],
};

export const unproven = {
  "line-break-counted": [buffering("base64", { join: (leftover, chunk) => leftover + chunk })],
  "accepts-bad-base64": [buffering("base64", { isValid: (text) => /^[\w+/-]*={0,2}$/.test(text) })],
};

export const wrong = {
  "a hard-coded answer": buffering("hex", { decode: () => Uint8Array.of(0x4d) }),
  "the leftover joined on behind": buffering("hex", {
    join: (leftover, chunk) => unwrap(chunk) + leftover,
  }),
  "lower case only": buffering("hex", { isValid: (text) => /^[\da-f]*$/.test(text) }),
  "padding decoded as zeros": buffering("base64", {
    decode: (text) => Buffer.from(text.replaceAll("=", "A"), "base64"),
  }),
  "any amount of padding": buffering("base64", { isValid: (text) => /^[\da-z+/]*=*$/i.test(text) }),
};
