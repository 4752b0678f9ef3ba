/** Types that a stub declares for its own use. `$Name` refers to another of them. */
export const HELPER_TYPES = {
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
  Output: ["<Schema> = Schema extends { '~standard': { types?: { output: infer Out } | undefined } } ? Out : unknown;"],
  // A class and an enum may have `~standard` too.
  IsSchema: [
    '<V> =',
    '  V extends (abstract new (...args: never) => unknown) | { tags: unknown; is: unknown } ? false',
    "  : 'prototype' extends keyof V ? false : V extends { '~standard': unknown } ? true : false;",
  ],
  // What a `${}` with the value `V` stands for. `T` is the type of the same name, or `any` if there is none.
  Held: [
    "<V extends { prototype: unknown } | { tags: unknown } | { '~standard': unknown }, T = any> =",
    '  $IsSchema<V> extends true ? ([0] extends [1 & T] ? $Output<V> : T)',
    '  : V extends { prototype: unknown } | { tags: unknown } ? $Instance<V> : never;',
  ],
  TypeOr: [
    '<V, T> =',
    "  [0] extends [1 & T] ? (V extends { prototype: unknown } | { tags: unknown } | { '~standard': unknown } ? $Held<V> : unknown) : T;",
  ],
  // A parent whose template cannot be read. `T` is `any` for a generic one, which then has its widest arguments.
  Whole: ['<Factory, T> = [0] extends [1 & T] ? (Factory extends { tags: unknown } ? $Instance<Factory> : never) : T;'],
  Kept: [
    "<Members extends { tag: string }, Tag extends Members['tag']> = Members extends { tag: Tag } ? Members : never;",
  ],
  Dropped: [
    "<Members extends { tag: string }, Tag extends Members['tag']> = Members extends { tag: Tag } ? never : Members;",
  ],
  // What a `${}` has to be as a flat payload. If a schema has the tag's key, this type is the message.
  Flattens: [
    '<V, Key extends string> =',
    '  [$IsSchema<V>, $Output<V> extends infer Out ? (Out extends { [K in Key]: unknown } ? 1 : never) : never] extends [true, infer Has]',
    '    ? ([Has] extends [never] ? object : `The format is flat, and this schema has a field ${Key}, which is the key of the tag`)',
    '    : object;',
  ],
  Unschemed: ['<V, Member> = $IsSchema<V> extends true ? never : Member;'],
  // A field may be left out where its schema takes `undefined`.
  Loose: [
    '<T, Keys extends keyof T, Off extends keyof T = { [K in Keys]: undefined extends T[K] ? K : never }[Keys]> =',
    '  [Off] extends [never] ? T : { [K in keyof T as K extends Off ? never : K]: T[K] } & { [K in Off]?: T[K] };',
  ],
  At: ['<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;'],
  Tagged: ['<Members, Tag> = Members extends { tag: Tag } ? Members : never;'],
  // A factory's `~wire` has its `format`, and the members that it takes (`input`) and gives (`output`). Those are written as
  // `{ tag, value }`, with a `name` where the wire has another. `OnWire` puts them into a format.
  Wire: ["<Factory, Key> = $At<$At<Factory, '~wire'>, Key>;"],
  Sided: [
    '<Factory, Side, Members> =',
    "  '~wire' extends keyof Factory ? $Tagged<$Wire<Factory, Side>, $At<Members, 'tag'>>",
    "  : Side extends 'input' ? $Inputs<Factory, Members> : Members;",
  ],
  Nested: [
    '<V, Side, Members> =',
    "  $IsSchema<V> extends true ? (Side extends 'input' ? $Input<V> : Members)",
    "  : $OnWire<$Wire<V, 'format'>, $Sided<V, Side, Members>>;",
  ],
  // The payload of a format with two keys is not looked at, so that it may be the enum itself.
  OnWire: [
    "<Given, Member, Format = [Given] extends [never] ? ['tag', 'value'] : Given> =",
    '  Member extends unknown',
    "    ? [Given, 'name' & keyof Member] extends [never, never] ? Member",
    '    : [Format] extends [[string]]',
    "      ? { [K in $At<Format, '0'> & string]: $Name<Member> } & ('value' extends keyof Member ? Member['value'] : unknown) extends infer All",
    '        ? { [K in keyof All]: All[K] } : never',
    "      : { [K in keyof Member as $At<Format, K extends 'tag' ? '0' : K extends 'value' ? '1' : never> & string]: K extends 'tag' ? $Name<Member> : Member[K] }",
    '    : never;',
  ],
  Name: ["<Member> = $At<Member, 'name' extends keyof Member ? 'name' : 'tag'>;"],
  Converter: [
    ' = (options: { readonly target: string; readonly libraryOptions?: { [name: string]: unknown } | undefined }) => { [keyword: string]: unknown };',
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
