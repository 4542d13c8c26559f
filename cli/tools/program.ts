// Declares the tool commands and their options. Each command's code is loaded only when it runs.
import { Argument, type Command, Option } from "commander";
import { FORMATS } from "../../lib/codecs/names.ts";
import { DIGEST_ALGORITHMS } from "../../lib/digests/names.ts";
import { lazy } from "./lazy.ts";
import { addCrib, addPin, type CribOffset, cribOffset, positiveInteger } from "./values.ts";

const IN = 'the input file (default or "-": standard input)';
const OUT = 'the output file, which may be the input file (default or "-": standard output)';

export function addToolCommands(program: Command): void {
  program.commandsGroup("Tools:");
  const convert = program
    .command("convert")
    .description("convert bytes from one format to another")
    .argument("[in]", IN)
    .argument("[out]", OUT)
    .addOption(fromOption("auto"))
    .action(async (input, output, options) =>
      (await import("./io/filter.ts")).runFilter(input, output, options),
    );
  addOutputOptions(convert);

  addCipherArguments(program.command("xor"))
    .description("XOR the input with a repeating key (not secure)")
    .action(lazy(() => import("./xor.ts"), "run"));

  const crack: Command = program
    .command("crack")
    .description("recover a repeating XOR key (exits with 1 if the answer is only a guess)")
    .argument("[file]", IN)
    .addOption(fromOption("auto"))
    .option("--lines", "find the one line that was XORed with a single byte")
    .option("--reused-key", "treat each line as a separate message, XORed with the same key")
    .option("--key-length <bytes>", "the length of the key, if you know it", positiveInteger)
    .option(
      "--max-key-length <bytes>",
      "the longest key to try, up to 1024 (default: 64)",
      positiveInteger,
    )
    .option("--flag <prefix>", "the prefix of a CTF flag in the plaintext, such as HTB")
    .option("--crib <text>", "text that you know is in the plaintext (can be repeated)", addCrib)
    .option(
      "--crib-offset <bytes>",
      "where the preceding crib starts: 0 is the first byte, -1 the last (default: anywhere)",
      (text, earlier: CribOffset[] = []) => [
        ...earlier,
        cribOffset(text, crack.opts().crib?.length ?? 0),
      ],
    )
    .addOption(formatOption("--crib-format", "crib"))
    .option("--pin <index=hex>", "a key byte that you know, such as 3=6b (can be repeated)", addPin)
    .option("--out <file>", 'save the exact plaintext ("-" prints it instead of the report)')
    .option("--json", "print the result as JSON")
    .action(lazy(() => import("./crack/command.ts"), "run"));

  const ecb = program
    .command("ecb")
    .description("encrypt, decrypt or detect AES in ECB mode (not secure)");
  ecb
    .command("detect")
    .description("look for repeated blocks (exits with 1 if there are none)")
    .argument("[file]", IN)
    .addOption(fromOption("auto"))
    .option(
      "--lines",
      "treat each line as a ciphertext (the default for hex lines of whole blocks)",
    )
    .option("--whole", "treat the input as one ciphertext, even if it has several lines")
    .option("--json", "print the result as JSON")
    .action(lazy(() => import("./ecb/detect.ts"), "run"));
  const addDirection = (name: string): Command =>
    addCipherArguments(ecb.command(name))
      .description(`${name} with a key of 16, 24 or 32 bytes, and PKCS#7 padding`)
      .action(lazy(() => import("./ecb/cipher.ts"), "run"));
  addDirection("encrypt");
  addDirection("decrypt").option("--unpadded", "do not check or remove padding");

  program
    .command("digest")
    .description("print a checksum or a digest in hex")
    .addArgument(new Argument("<algorithm>").choices(DIGEST_ALGORITHMS))
    .argument("[file]", IN)
    .addOption(fromOption("raw"))
    .action(lazy(() => import("./digest.ts"), "run"));
}

function formatOption(flag: string, of: string): Option {
  const option = new Option(`${flag} <format>`, `the format of the ${of}`);
  return option.choices(["raw", ...FORMATS]).default("raw");
}

function fromOption(defaultFormat: "auto" | "raw"): Option {
  return formatOption("--from", "input")
    .choices(["auto", "raw", ...FORMATS])
    .default(defaultFormat);
}

function addOutputOptions(command: Command): Command {
  return command
    .addOption(formatOption("--to", "output"))
    .option("--upper-case", "hex: use uppercase letters")
    .option("--group-size <bytes>", "hex: the number of bytes in each group", positiveInteger)
    .option("--separator <text>", "hex: the text to put between groups")
    .option("--line-width <characters>", "base64: wrap lines at this width", positiveInteger)
    .option("--no-padding", 'base64: leave out the "=" padding');
}

function addCipherArguments(command: Command): Command {
  command
    .argument("[key]", "the key, unless --key-file is given")
    .argument("[in]", IN)
    .argument("[out]", OUT)
    .option("--key-file <file>", "read the key from a file")
    .addOption(formatOption("--key-format", "key"))
    .addOption(fromOption("raw"));
  return addOutputOptions(command);
}
