import { InputError } from '../../errors.ts';
import { checkLimit, largestCoordinate } from './limits.ts';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const BACKSLASH = 0x5c;

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** A comment may touch a number, but Windows prints NaN and infinity as "1.#IND", "1.#QNAN" and so on. */
const COMMENTED = /^[^#]+#(?![IJQRS][A-Z\d$]*$)/;
const LONGEST_WORD = 400;
const QUOTED_LENGTH = 30;

const utf8 = new TextDecoder();

/** Reads the words and numbers of OBJ and PLY straight from their bytes, since strings would cost ten times as much. */
export class Scanner {
  at = 0;
  /** They end with a line break, which stops every loop. */
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    const last = bytes.at(-1);
    this.bytes = last === LF || last === CR ? bytes : new Uint8Array(bytes.length + 1).fill(LF, -1);
    if (this.bytes !== bytes) this.bytes.set(bytes);
  }

  /** Passes over blanks and continued lines, and says whether anything but a comment is left on this line. */
  hasMore(): boolean {
    const { bytes } = this;
    let { at } = this;
    let byte = bytes[at];
    while (byte === SPACE || byte === TAB) byte = bytes[++at];
    this.at = at;
    if (byte === BACKSLASH) return this.continueLine();
    return byte !== LF && byte !== CR && byte !== HASH;
  }

  private continueLine(): boolean {
    const { bytes } = this;
    while (bytes[this.at] === BACKSLASH) {
      let at = this.at + 1;
      while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      if (bytes[at] !== LF && bytes[at] !== CR) return true;
      if (bytes[at] === CR && bytes[at + 1] === LF) at++;
      if (at + 1 < bytes.length) at++;
      while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      this.at = at;
    }
    return this.hasMore();
  }

  skipLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
  }

  /** To the end of the line, or of those that continue it. A backslash that ends a path continues nothing. */
  skipStatement(): void {
    const { bytes } = this;
    for (this.skipLine(); bytes[this.at - 1] === BACKSLASH && bytes[this.at - 2] === SPACE; this.skipLine()) {
      this.at--;
      if (!this.hasMore()) return;
    }
  }

  /** Moves on to the next word, over empty lines and comments. False at the end of the file. */
  findWord(): boolean {
    while (!this.hasMore()) {
      this.skipLine();
      if (this.at + 1 === this.bytes.length) return false;
      this.at++;
    }
    return true;
  }

  /** Takes the next word if it is this one, which must be ASCII. */
  takeWord(word: string): boolean {
    const { bytes, at } = this;
    for (let letter = 0; letter < word.length; letter++) {
      if (bytes[at + letter] !== word.charCodeAt(letter)) return false;
    }
    if (!endsWord(bytes[at + word.length])) return false;
    this.at += word.length;
    return true;
  }

  takeSlash(): boolean {
    if (this.bytes[this.at] !== SLASH) return false;
    this.at++;
    return true;
  }

  /** Whether a number goes on right here, with no blank before it. */
  touchesNumber(): boolean {
    const byte = this.bytes[this.at];
    return byte !== SLASH && byte !== HASH && !endsWord(byte);
  }

  /** False at the end of a line. */
  skipWord(): boolean {
    if (!this.hasMore()) return false;
    do this.at++;
    while (!endsWord(this.bytes[this.at]));
    return true;
  }

  /** Empty at the end of a line. */
  word(): string {
    this.hasMore();
    const start = this.at;
    this.skipWord();
    return utf8.decode(this.bytes.subarray(start, Math.min(this.at, start + LONGEST_WORD)));
  }

  /** The rest of the line. A `#` starts a comment here only between blanks, since 3ds Max calls things "Box #1". */
  name(warn: (message: string) => void): string {
    this.hasMore();
    const start = this.at;
    this.skipLine();
    const bytes = this.bytes.subarray(start, this.at);
    checkLimit('bytes in a name', bytes.length);
    let text = utf8.decode(bytes);
    if (text.includes('\ufffd')) {
      text = new TextDecoder('windows-1252').decode(bytes);
      warn('names that are not UTF-8 were read as Windows-1252');
    }
    return text.replace(/(^|\s)#(\s.*|$)/s, '').trim();
  }

  /** With a decimal point or a decimal comma. Digits past the fifteenth may be off by a rounding or two. */
  number(): number {
    if (!this.hasMore()) this.fail('a number is missing');
    const { bytes } = this;
    let { at } = this;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const start = at;
    let digits = 0;
    let byte = bytes[at];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = 10 * digits + (byte - ZERO);
    if (at === start) return this.unusualNumber();
    let decimals = 0;
    if (byte === POINT || byte === COMMA) {
      const mark = at++;
      for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = 10 * digits + (byte - ZERO);
      decimals = at - mark - 1;
    }
    if (!endsWord(byte) || at - start >= POWERS_OF_TEN.length) return this.unusualNumber();
    this.at = at;
    return (negative ? -digits : digits) / POWERS_OF_TEN[decimals];
  }

  private unusualNumber(): number {
    const start = this.at;
    let word = this.word();
    if (COMMENTED.test(word)) {
      word = word.slice(0, word.indexOf('#'));
      this.at = start + word.length;
    }
    if (!DECIMAL.test(word) || word.length === LONGEST_WORD) this.fail(`${quote(word)} is not a number`);
    const value = Number(word.replace(',', '.'));
    if (Math.abs(value) > largestCoordinate) this.fail(`${quote(word)} is too large`);
    return value;
  }

  /** A whole number, which a slash may follow. */
  index(): number {
    const { bytes } = this;
    let { at } = this;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    const start = at;
    let value = 0;
    let byte = bytes[at];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = 10 * value + (byte - ZERO);
    if (at === start || !(endsWord(byte) || byte === SLASH || byte === HASH))
      this.fail(`${quote(this.word())} is not an index`);
    this.at = at;
    return sign === MINUS ? -value : value;
  }

  /** Lines are counted only when one is to be named. */
  line(): number {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < this.at; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return line;
  }

  fail(cause: string): never {
    throw new InputError(`line ${this.line()}: ${cause}`);
  }
}

function endsWord(byte: number): boolean {
  return byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === BACKSLASH;
}

export function quote(word: string): string {
  return `"${word.length > QUOTED_LENGTH ? `${word.slice(0, QUOTED_LENGTH)}…` : word}"`;
}
