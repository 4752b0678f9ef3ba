import type { Code } from '../codes.js';
import { error, type Diagnostic, type Fix, type Span } from '../diagnostics.js';
import { LIMITS } from './limits.js';
import { rustIn } from './rust.js';
import { scan, type Token } from './scanner.js';
import type { TemplateText } from './text.js';

/** Abandons the item being read. The parser records the diagnostic and goes on with the next item. */
export class Mistake extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export function closerOf(token: Token): string | undefined {
  return token.kind === 'symbol' ? CLOSERS[token.text] : undefined;
}

export function isCloser(token: Token): boolean {
  return token.kind === 'symbol' && ')]}>'.includes(token.text);
}

/** A place in a run of tokens, with the steps that every part of the grammar shares. */
export class Cursor {
  index = 0;

  constructor(
    readonly source: TemplateText,
    /** The last one is the `end` token. */
    readonly tokens: Token[] = scan(source),
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    if (token.problem) this.fail('template-syntax', token, token.problem.message, token.problem.fix);
    if (token.kind !== 'end') this.index++;
    return token;
  }

  get done(): boolean {
    return this.peek().kind === 'end';
  }

  at(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === 'symbol' || token.kind === 'name');
  }

  eat(text: string): boolean {
    if (!this.at(text)) return false;
    this.index++;
    return true;
  }

  name(what: string, fix: string): Token {
    if (this.peek().kind !== 'name') this.unexpected(what, fix);
    return this.next();
  }

  span(first: Token, last = first): Span {
    return this.source.span(first.start, last.end);
  }

  fail(code: Code, where: Token | Span, message: string, fix: Fix): never {
    throw new Mistake(error(code, 'kind' in where ? this.span(where) : where, message, fix));
  }

  unexpected(what: string, fix: Fix): never {
    const token = this.peek();
    if (token.problem) this.next();
    if (token.kind === 'hole') this.strayHole(token);
    const found = token.text === '' ? 'the end of the template' : `\`${token.text.slice(0, 40)}\``;
    return this.fail('template-syntax', token, `Expected ${what}, but found ${found}.`, fix);
  }

  strayHole(token: Token): never {
    return this.fail(
      'stray-interpolation',
      token,
      'This `${}` has no meaning here: a template is read at compile time, and nothing in it is run.',
      'Use `${}` only around the name of a class or a schema, as in `Read(${ReadError})`, of an enum, as in `...${AppError}`, or in `#[check(${schema})]`.',
    );
  }

  /** Steps over the bracket here and all that it holds, and gives a cursor over the inside. */
  group(): Cursor {
    const first = this.index + 1;
    const open = [this.next()];
    while (open.length > 0) {
      const token = this.next();
      const opener = open.at(-1)!;
      if (closerOf(token)) {
        if (open.push(token) > LIMITS.nesting) {
          const message = `Brackets nest more than ${LIMITS.nesting} deep, which is the limit.`;
          this.fail('limit', token, message, 'Give the inner type a name, and use the name here.');
        }
      } else if (token.kind === 'symbol' && token.text === closerOf(opener)) open.pop();
      else if (token.kind === 'end' || isCloser(token)) {
        // Two lifetimes read as a string, and `->` as a bracket.
        const rust = rustIn(this.source.text.slice(opener.start, token.end), /slice|lifetime|function/);
        const start = opener.start + (rust?.offset ?? 0);
        if (rust) this.fail('bad-payload', this.source.span(start, start + 1), rust.message, rust.fix);
        const fix = `Add the matching \`${closerOf(opener)}\`.`;
        this.fail('unclosed-bracket', opener, `This \`${opener.text}\` is never closed.`, fix);
      }
    }
    return this.slice(first, this.index - 1);
  }

  slice(from: number, to: number): Cursor {
    return new Cursor(this.source, [...this.tokens.slice(from, to), { ...this.tokens[to]!, kind: 'end' }]);
  }

  /** The remaining tokens, split at commas outside brackets. A trailing comma adds nothing. */
  commaSeparated(what: string): Token[][] {
    const items: Token[][] = [];
    while (!this.done) {
      const from = this.index;
      if (this.at(',')) this.unexpected(what, 'Remove the extra comma.');
      while (!this.done && !this.at(',')) {
        if (closerOf(this.peek())) this.group();
        else this.next();
      }
      items.push(this.tokens.slice(from, this.index));
      this.eat(',');
    }
    return items;
  }
}
