/** An enum's type and a Result's, as the same thing to a pattern: a set of variants, each with a payload. */
import { error, respell, type Diagnostic, type Fix, type Related } from '../diagnostics.js';
import { payloadTypes } from '../model.js';
import type { Enum } from '../project/enum.js';
import { declaredAt, disabledAt, notLive } from '../project/filters.js';
import type { Placed } from '../source/type-names.js';
import type { Word } from '../syntax/types.js';
import type { Checker } from './context.js';
import { payloadOf, WIDE, type EnumShape, type Shape } from './shapes.js';

export type Key = Word & { isShorthand: boolean };

export interface Variants {
  title: string;
  isEnum: boolean;
  /** The tags that the type leaves on. */
  tags: string[];
  /** The error for an arm that names this tag, if it is one. `removal` takes the arm out. */
  objection(key: Key, removal: Fix): Diagnostic | undefined;
  /** Whether a value with this tag certainly exists. It may read other files. */
  canBe(tag: string): boolean;
  /** The variants of a payload. It is `none` where the payload certainly has no tag, and undefined where that is not known. */
  inside(tag: string): Variants | 'none' | undefined;
  related(tag: string): Related | undefined;
}

export function variantsOf(checker: Checker, shape: Shape | undefined): Variants | undefined {
  if (shape?.kind === 'enum') return ofEnum(checker, shape);
  if (shape?.kind !== 'result') return undefined;
  const side = (tag: string): Placed => (tag === 'Ok' ? shape.ok : shape.err);
  return {
    ...ANY_RESULT,
    canBe: (tag) => checker.values.exist(side(tag)),
    inside: (tag) => variantsInside(checker, side(tag)),
  };
}

export const ANY_RESULT: Variants = {
  title: 'a Result',
  isEnum: false,
  tags: ['Ok', 'Err'],
  objection: ({ text, span, isShorthand }) =>
    text === 'Ok' || text === 'Err'
      ? undefined
      : error(
          'unknown-variant',
          span,
          `A Result has no variant \`${text}\`.`,
          respell(span, text, ['Ok', 'Err'], isShorthand),
        ),
  canBe: () => false,
  inside: () => undefined,
  related: () => undefined,
};

/** The enum that a match names may have arms for all its variants, even if the subject's type has fewer. */
export function ofEnum(checker: Checker, type: EnumShape, named?: Enum): Variants {
  const target = named ?? type.enum;
  return {
    title: `\`${target.name}\``,
    isEnum: true,
    tags: [...target.live.keys()].filter((tag) => type.enum.live.has(tag) && !type.off.has(tag)),
    objection(key, removal) {
      if (!target.live.has(key.text)) return notLive(target, key, 'matched');
      const off = named ? undefined : type.off.get(key.text);
      const message = `\`${key.text}\` is disabled in the type of this value, so this arm can never run for it.`;
      return off && error('disabled-variant', key.span, message, removal, disabledAt(off));
    },
    canBe: (tag) => checker.values.canBe(type, tag),
    inside(tag) {
      const { variant, origin } = target.live.get(tag)!;
      const [only, another] = payloadTypes(variant.payload);
      return !only || another
        ? 'none'
        : variantsInside(checker, payloadOf(only, origin, type.isAssumed ? undefined : type.args));
    },
    related: (tag) => declaredAt(target.live.get(tag)!.variant),
  };
}

function variantsInside(checker: Checker, payload: Placed): Variants | 'none' | undefined {
  const shape = checker.shapes.single(payload);
  const isUntagged =
    shape.kind === 'keyword' ? !WIDE.includes(shape.name) : ['literal', 'array', 'tuple'].includes(shape.kind);
  return isUntagged ? 'none' : variantsOf(checker, shape);
}
