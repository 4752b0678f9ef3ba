/** What the declarations of one stub share: names, helper types, and the project to look into. */
import type { Variant } from '../model.js';
import type { Project } from '../project/project.js';
import { docComment } from '../syntax/quoting.js';
import { unmarked } from './marks.js';
import type { StubNames } from './names.js';

/** Types that a stub declares for its own use. `$Name` refers to another of them. */
const HELPER_TYPES = {
  // Written in place, each condition would have all of the enum's flags in scope, and `tsc` would take quadratic time.
  Slot: ['<Flag, Member> = [Flag] extends [never] ? never : Member;'],
  Instance: [
    '<C extends { prototype: unknown } | { tags: unknown }> =',
    '  C extends abstract new (...args: never) => infer I ? I',
    '  : C extends { tags: unknown; is: (value: unknown) => value is infer E } ? E',
    "  : C['prototype' & keyof C];",
  ],
  // `skipLibCheck` hides a misspelt name in a declaration file, and leaves `any`.
  Declared: ['<T, Name extends string> = [0] extends [1 & T] ? `Cannot find the type ${Name}` : T;'],
  // A guard's false branch loses what its type names. That is sound only where each tag is one literal, so for any
  // other the type gains a mark that no variant has. Being optional, it keeps a variant assignable, but no subtype.
  Tested: [
    '<Tags extends unknown[], Any = Tags[number]> =',
    '  [Tags] extends [[infer Tag, ...infer Rest]] ? $Literal<Tag> & $Tested<Rest, Any>',
    '  : [Tags] extends [[]] ? unknown',
    '  : $Literal<Any>;',
  ],
  Literal: ["<Tag, All = Tag> = Tag extends unknown ? ([All] extends [Tag] ? unknown : { '~tested'?: true }) : never;"],
  // With written type arguments, `tsc` cannot see which tags a guard is given, so one argument for each member of `K` is
  // taken as proof. The index keeps `K` from being inferred, and a call that does not write it takes the next signature.
  Listed: ['<K, All> = [$OneEach<K> | ([All] extends [K] ? [] : never), []][[K] extends [never] ? 1 : 0];'],
  // As overloads, a union's members can be taken one at a time.
  OneEach: [
    '<K, Left = K, List extends unknown[] = K[]> =',
    '  (Left extends unknown ? (get: () => Left) => void : never) extends (get: infer All) => void',
    '    ? All extends () => infer Last ? $OneEach<K, Exclude<Left, Last>, [K, ...List]> : List',
    '    : never;',
  ],
  Issue: [' = { message: string; path: PropertyKey[] };'],
  // The Standard Schema interface, as an enum has it and as `#[check]` asks for it.
  Standard: [
    '<In, Out> = {',
    '  readonly version: 1;',
    '  readonly vendor: string;',
    '  readonly validate: (value: unknown) => { value: Out; issues?: undefined } | { issues: $Issue[] };',
    '  readonly types?: { readonly input: In; readonly output: Out } | undefined;',
    '};',
  ],
  Schema: [
    '<Out> = {',
    "  readonly '~standard': {",
    '    readonly validate: (value: unknown) => { value: Out } | { issues: readonly unknown[] } | PromiseLike<unknown>;',
    '  };',
    '};',
  ],
  Input: ["<Schema> = Schema extends { '~standard': { types?: { input: infer In } | undefined } } ? In : unknown;"],
  Taking: ['<Tag, In> = undefined extends In ? { tag: Tag; value?: In } : { tag: Tag; value: In };'],
  // What an enum's `parse` takes for some of its members. An older stub may have `unknown` for its whole input.
  Inputs: [
    '<Factory, Members, In = $Input<Factory>> =',
    "  Factory extends { tags: unknown; '~standard': unknown }",
    '    ? Members extends { tag: infer Tag }',
    '      ? unknown extends In ? { tag: Tag; value?: unknown } : In extends { tag: Tag } ? In : never',
    '      : never',
    '    : Members;',
  ],
  // These two are functions. A class that extends what they give has the type of their argument, or of its input.
  // The constraint keeps a literal from being widened.
  holding: [
    '<T extends string | number | bigint | boolean | symbol | object | null | undefined>(value: T): { new (): object; value: T };',
  ],
  inputOf: ['<T>(schema: T): { new (): object; input: $Input<T> };'],
  Above: ['<P, M> = M extends { value: infer C } ? (P extends C ? M : never) : never;'],
  Below: ['<P, M> = M extends { value: infer C } ? (C extends P ? M : never) : never;'],
  Nearest: [
    '<M, All = M> =',
    '  M extends { value: infer C } ? ([$Below<C, All>] extends [$Above<C, All>] ? M : never) : never;',
  ],
  // A value of type P may be an instance of any subclass, and classes of one shape are one type.
  Wrapped: ['<P, M> = unknown extends P ? M : P extends unknown ? $Below<P, M> | $Nearest<$Above<P, M>> : never;'],
  Wrappable: [
    '<P, M, Shared = never> =',
    '  unknown extends P ? P',
    '  : P extends unknown',
    "    ? [$Above<P, M>] extends [never] ? 'No variant wraps this class'",
    "    : [$Nearest<$Above<P, M>>] extends [Shared] ? 'More than one variant wraps this class, so from cannot choose'",
    '    : P',
    '  : never;',
  ],
};

export class StubWriter {
  /** Declarations for the top level of the stub. */
  readonly topLevel: string[] = [];
  /** Types that make `tsc` see what else a template refers to. Only an editor's stub has them. */
  readonly probes: string[] = [];
  /** The class that stands for each copy of a schema. */
  readonly copies = new Map<object, string>();
  private readonly helpers = new Map<string, string>();

  constructor(
    readonly names: StubNames,
    readonly project: Project,
  ) {}

  /** Text that stands for a variant's name. */
  variant(text: string, { span }: Variant): string {
    return this.names.marks.on(text, span, 'variant');
  }

  helper(helper: keyof typeof HELPER_TYPES): string {
    let name = this.helpers.get(helper);
    if (name === undefined) {
      this.helpers.set(helper, (name = this.names.declare(helper, 'helper')));
      const body = HELPER_TYPES[helper].join('\n').replace(/\$(\w+)/g, (_, other: typeof helper) => this.helper(other));
      this.topLevel.push(`${/^[a-z]/.test(helper) ? 'declare function' : 'type'} ${name}${body}`);
    }
    return name;
  }
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function documented(doc: string | undefined, ...lines: string[]): string[] {
  return doc === undefined ? lines : [...docComment(doc, '').split('\n'), ...lines];
}

export function angled(items: string[]): string {
  return items.length > 0 ? `<${items.join(', ')}>` : '';
}

/** `head` and a union, on one line where that is short. */
export function union(head: string, members: string[]): string[] {
  const line = `${head} ${members.join(' | ') || 'never'};`;
  if (unmarked(line).length <= 100 || members.length === 0) return [line];
  return [head, ...members.map((member, index) => `  | ${member}${index === members.length - 1 ? ';' : ''}`)];
}
