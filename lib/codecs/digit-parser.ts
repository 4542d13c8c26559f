import { DecodeError, type Place } from "../errors.ts";
import { CharacterParser } from "./character-parser.ts";
import { isBlank, nameCharacter } from "./characters.ts";

/**
 * Formats that spell each byte with a fixed count of digits: hex and bits. A separator inside a
 * byte means that a digit was lost, so it is refused. A line break there is only wrapping.
 */
export abstract class DigitParser extends CharacterParser {
  /** Of the byte being read. */
  protected digits = 0;
  protected value = 0;
  #startLine = 0;
  #startColumn = 0;
  /** The blank that splits the byte, unless a line break excuses it. */
  #gap: Place | undefined;
  #wrapped = false;
  readonly #digitName: string;
  readonly #digitsPerByte: number;

  constructor(digitName: string, digitsPerByte: number) {
    super();
    this.#digitName = digitName;
    this.#digitsPerByte = digitsPerByte;
  }

  protected readDigit(digit: number): void {
    if (this.#gap) this.fail(this.#splitByte(0x20), this.#gap);
    if (this.digits === 0) {
      this.#startLine = this.line;
      this.#startColumn = this.column;
    }
    this.#wrapped = false;
    this.value = (this.value << (8 / this.#digitsPerByte)) | digit;
    if (++this.digits < this.#digitsPerByte) return;
    this.emit(this.value);
    this.digits = this.value = 0;
  }

  protected readSeparator(code: number): void {
    if (this.digits === 0) return;
    if (!isBlank(code)) this.fail(this.#splitByte(code));
    if (!this.#wrapped) this.#gap ??= this.here();
  }

  protected refuse(code: number): never {
    this.fail(`${nameCharacter(code)} is not a ${this.#digitName}`);
  }

  protected readLineBreak(): void {
    this.#gap = undefined;
    this.#wrapped = true;
  }

  /** Forgets the byte being read, which was a prefix after all, and says where it began. */
  protected dropDigits(): Place {
    if (this.#gap) this.fail(this.#splitByte(0x20), this.#gap);
    this.digits = this.value = 0;
    return this.#start();
  }

  errorAtEnd(): DecodeError | undefined {
    if (this.digits === 0) return undefined;
    const odd = this.#digitsPerByte === 2 ? "an odd count of digits: " : "";
    return new DecodeError(`${odd}the last byte has ${this.#progress()}`, this.#start());
  }

  protected capacity(text: string): number {
    return Math.floor((text.length + this.digits) / this.#digitsPerByte);
  }

  #start(): Place {
    return { line: this.#startLine, column: this.#startColumn };
  }

  #splitByte(code: number): string {
    return `${nameCharacter(code)} splits a byte after ${this.#progress()}`;
  }

  #progress(): string {
    return `${this.digits} of its ${this.#digitsPerByte} ${this.#digitName}s`;
  }
}
