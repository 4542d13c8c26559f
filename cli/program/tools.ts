import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { FORMATS } from "../../lib/codecs/names.ts";
import { DIGEST_ALGORITHMS } from "../../lib/digests/names.ts";
import { lazy } from "./lazy.ts";

const IN = 'the input; absent or "-" is standard input';
const OUT = 'the output, which may equal the input; absent or "-" is standard output';

export function addToolCommands(program: Command): void {
  program.commandsGroup("Tools:");
  const convert = program
    .command("convert")
    .description("write bytes in another format")
    .argument("[file]", IN)
    .addOption(from("auto"))
    .action(lazy(() => import("../commands/convert.ts")));
  addOutputOptions(convert);

  addCipherArguments(program.command("xor"))
    .description("XOR with a repeating key (this protects nothing)")
    .action(lazy(() => import("../commands/xor.ts")));

  const ecb = program.command("ecb").description("AES in ECB mode (this protects nothing)");
  ecb
    .command("detect")
    .description("look for repeated blocks; exits 1 if there are none")
    .argument("[file]", IN)
    .addOption(from("auto"))
    .option("--lines", "take each line as a ciphertext (the default for hex lines of whole blocks)")
    .option("--whole", "take the input as one ciphertext, however it is wrapped")
    .option("--json", "print the result as JSON")
    .action(lazy(() => import("../commands/ecb-detect.ts")));
  for (const direction of ["encrypt", "decrypt"]) {
    addCipherArguments(ecb.command(direction))
      .description(`${direction} with a key of 16, 24 or 32 bytes, and PKCS#7 padding`)
      .action(lazy(() => import("../commands/ecb-cipher.ts")));
  }

  program
    .command("digest")
    .description("print a checksum or a digest in hex")
    .addArgument(new Argument("<algorithm>").choices(DIGEST_ALGORITHMS))
    .argument("[file]", IN)
    .addOption(from("raw"))
    .action(lazy(() => import("../commands/digest.ts")));
}

function from(fallback: "auto" | "raw"): Option {
  const choices = ["auto", "raw", ...FORMATS];
  return new Option("--from <format>", "the input's format").choices(choices).default(fallback);
}

function addOutputOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--to <format>", "the output's format")
        .choices(["raw", ...FORMATS])
        .default("raw"),
    )
    .option("--upper-case", "hex: write A to F")
    .option("--group-size <bytes>", "hex: bytes in a group", positiveInteger)
    .option("--separator <text>", "hex: what stands between groups")
    .option("--line-width <characters>", "base64: wrap lines", positiveInteger)
    .option("--no-padding", 'base64: leave out the "="');
}

function addCipherArguments(command: Command): Command {
  const keyFormat = new Option("--key-format <format>", "how the key is spelled")
    .choices(["raw", ...FORMATS])
    .default("raw");
  command
    .argument("[key]", "the key, unless --key-file is given")
    .argument("[in]", IN)
    .argument("[out]", OUT)
    .option("--key-file <file>", "read the key from a file")
    .addOption(keyFormat)
    .addOption(from("raw"));
  return addOutputOptions(command);
}

function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}
