/**
 * The tests for nested patterns. They are not an inner `switch`, since an arm is written once, yet may be reached from
 * several places: by its alternatives, and by a tag that is exactly its key.
 */
import * as t from '@babel/types';
import type { Reader } from './arms.js';
import { either, equals, member, optionalMember } from './build.js';
import type { Context } from './context.js';
import type { Local } from './dispatch.js';

type Path = readonly string[];

const startsWith = (path: Path, start: Path): boolean => start.every((tag, index) => path[index] === tag);

export class Nesting {
  /** For each path that a pattern goes through: its payload, or `undefined` for a value that has another path. */
  private readonly holders = new Map<string, Local>();

  constructor(
    private readonly cx: Context,
    /** The outermost variant, and its tag. */
    private readonly root: Reader,
    private readonly tagOf: Reader,
  ) {}

  /** Each comes after those that it reads. */
  get locals(): Local[] {
    return [...this.holders.values()];
  }

  /** Whether the value has one of `paths`, and none of the longer ones among `others`. */
  test(paths: Path[], others: Path[]): Reader {
    const tests = paths.map((path) => ({
      is: this.is(path),
      longer: others
        .filter((other) => other.length > path.length && startsWith(other, path))
        .map((other) => this.is(other)),
    }));
    return (subject) =>
      either(
        tests.map(({ is, longer }) =>
          longer.length === 0
            ? is(subject)
            : t.logicalExpression(
                '&&',
                is(subject),
                t.unaryExpression('!', either(longer.map((other) => other(subject)))),
              ),
        ),
      );
  }

  /** The payload at the longest of `paths` that the value has. */
  payload(paths: Path[]): Reader {
    const deep = paths.filter((path) => path.length > 1).sort((a, b) => b.length - a.length);
    const [first] = deep;
    const variant =
      (read: Reader): Reader =>
      (subject) =>
        member(read(subject), 'value');
    if (!first) return variant(this.root);

    const holder = this.holderOf(first);
    const isOneHolder = paths.every((path) =>
      path.length === 1 ? path[0] !== first[0] : this.holderOf(path) === holder,
    );
    if (deep.length === paths.length && isOneHolder) return variant(() => holder);
    if (isOneHolder) return variant((subject) => t.logicalExpression('??', holder, this.root(subject)));
    const choices = deep.map((path) => ({ is: this.is(path), holder: this.holderOf(path) }));
    return variant((subject) =>
      choices.reduceRight(
        (rest, each) => t.conditionalExpression(each.is(subject), each.holder, rest),
        this.root(subject),
      ),
    );
  }

  private is(path: Path): Reader {
    const holder = path.length > 1 ? this.holderOf(path) : undefined;
    return (subject) => equals(holder ? optionalMember(holder, 'tag') : this.tagOf(subject), path.at(-1)!);
  }

  /** The variable for the variant whose tag ends a nested path. */
  private holderOf(path: Path): t.Identifier {
    const outer = path.slice(0, -1);
    const key = JSON.stringify(outer);
    if (!this.holders.has(key)) {
      const [is, above] = [this.is(outer), outer.length > 1 ? this.holderOf(outer) : undefined];
      const name = outer.at(-1)!.replace(/\W/g, '');
      this.holders.set(key, {
        id: this.cx.variable(name.charAt(0).toLowerCase() + name.slice(1)),
        value: (subject) =>
          t.conditionalExpression(is(subject), member(above ?? this.root(subject), 'value'), this.cx.undefined()),
      });
    }
    return this.holders.get(key)!.id;
  }
}
