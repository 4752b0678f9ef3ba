/**
 * The tests for nested patterns. They are not an inner `switch`, since an arm is written once, yet may be reached from
 * several places: by its alternatives, and by a tag that is exactly its key.
 */
import * as t from '@babel/types';
import type { Context } from '../context.js';
import { either, equals, member, optionalMember } from '../nodes.js';
import type { Reader } from './arms.js';
import type { Local } from './dispatch.js';

type Path = readonly string[];

const startsWith = (path: Path, start: Path): boolean => start.every((tag, index) => path[index] === tag);

export class Nesting {
  /** For each path that a pattern goes through: the tag of its payload, or `false` for a value that has another path. */
  private readonly tags = new Map<string, Local>();

  constructor(
    private readonly cx: Context,
    /** The outermost variant, and its tag. */
    private readonly root: Reader,
    private readonly tagOf: Reader,
  ) {}

  /** Each comes after those that it reads. */
  get locals(): Local[] {
    return [...this.tags.values()];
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
    const sorted = paths.toSorted((a, b) => b.length - a.length);
    const [first, last] = [sorted[0]!, sorted.at(-1)!];
    const deeper = sorted.filter(({ length }) => length > last.length);
    // In `'A(B | C) | D'`, any inner tag implies a longer path, so one test of that tag picks the payload.
    const isSimple =
      deeper.length > 0 &&
      paths.every((path) =>
        path.length > last.length ? this.tagAt(path) === this.tagAt(first) : path[0] !== first[0],
      );
    const choices = isSimple
      ? [{ is: () => this.tagAt(first), path: first }]
      : deeper.map((path) => ({ is: this.is(path), path }));
    return (subject) =>
      member(
        choices.reduceRight(
          (rest, { is, path }) => t.conditionalExpression(is(subject), this.variantAt(path, subject), rest),
          this.variantAt(last, subject),
        ),
        'value',
      );
  }

  private variantAt(path: Path, subject: t.Expression): t.Expression {
    return path.slice(1).reduce((variant) => member(variant, 'value'), this.root(subject));
  }

  private is(path: Path): Reader {
    const tag = path.length > 1 ? this.tagAt(path) : undefined;
    return (subject) => equals(tag ?? this.tagOf(subject), path.at(-1)!);
  }

  /** The variable for the tag that ends a nested path. */
  private tagAt(path: Path): t.Identifier {
    const outer = path.slice(0, -1);
    const key = JSON.stringify(outer);
    if (!this.tags.has(key)) {
      const is = this.is(outer);
      const name = outer.at(-1)!.replace(/\W/g, '');
      this.tags.set(key, {
        id: this.cx.variable(`${name.charAt(0).toLowerCase()}${name.slice(1)}Tag`),
        value: (subject) =>
          t.logicalExpression('&&', is(subject), optionalMember(this.variantAt(path, subject), 'tag')),
      });
    }
    return this.tags.get(key)!.id;
  }
}
