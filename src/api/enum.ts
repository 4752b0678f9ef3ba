type AnyVariant = {
  tag: string;
  value?: unknown;
};

/**
 * The type of a factory that has no annotation. Annotate it to get the exact one.
 *
 * @example
 * const loose: AnyFactory = partialEnum`On, Off`;
 * export const Switch: Switch.Factory = partialEnum`On, Off`;
 */
export type AnyFactory = {
  readonly tags: readonly string[];
  readonly is: (value: unknown, ...tags: string[]) => value is AnyVariant;
} & { readonly [variant: string]: AnyVariant & ((...payload: unknown[]) => AnyVariant) };

/**
 * `never` unless the factory lists its holes. While `Factory` is a type parameter, `tsc` ignores a branch that is `any`
 * and takes this for `never` too. Otherwise no arguments would fit `Holes` in a generic function.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type ListsHoles<Factory> = '~holes' extends keyof Factory ? any : never;

/** A stub lists what each `${}` has to be where one of them is a schema. */
type Holes<Factory> = [ListsHoles<Factory>] extends [never]
  ? object[]
  : NonNullable<Factory['~holes' & keyof Factory]> extends infer List extends unknown[]
    ? List
    : object[];

/**
 * Declares an enum: a factory for tagged values, and a type of the same name with one flag per variant. `never` in a
 * flag's slot switches that variant off. The types come from the generated `.enum.gen.ts` file beside this one.
 *
 * @example
 * export const AppError: AppError.Factory = partialEnum`
 *   Connect(${ConnectError}),
 *   Decode { offset: number },
 *   Timeout,
 * `;
 * const error: AppError.Without<'Connect'> = AppError.Decode({ offset: 3 });
 */
export declare function partialEnum<Factory = AnyFactory>(
  template: TemplateStringsArray,
  ...names: Holes<Factory>
): Factory;
