/** The members of a factory whose types depend on nothing but the enum's own. */
import type { StubWriter } from './writer.js';

export type Signatures = Record<string, () => [doc: string, type: string]>;

/** `value` is the enum's type, under the parameters `generics`. `cloned` is the bound of what `clone` takes. */
export function signaturesOf(writer: StubWriter, generics: string, value: string, cloned = value): Signatures {
  const [ofOne, ofTwo] = [`${generics}(value: ${value}) =>`, `${generics}(a: ${value}, b: ${value}) =>`];
  // prettier-ignore
  return {
    message: () => ["The variant's `#[error]` text, or its tag where it has none.", `${ofOne} string`],
    toError: () => ['An Error with that message. Its `cause` is the payload, or the source in that.', `${ofOne} ${writer.names.global('Error')}`],
    debug: () => ['The value as text, for logs.', `${ofOne} string`],
    equals: () => ['Structural equality.', `${ofTwo} boolean`],
    compare: () => ['Orders by declaration, then by payload. Fit for `sort`.', `${ofTwo} number`],
    hash: () => ['A Map key that is the same exactly for equal values.', `${ofOne} string`],
    clone: () => ['A deep copy.', `<V$ extends ${cloned}>(value: V$) => V$`],
  };
}
