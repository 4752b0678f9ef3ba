/** An enum with its parents' variants worked in. */
import type { Span } from '../diagnostics.js';
import type { Format } from '../helpers/types.js';
import { isJson, optionalMembers, type Derive, type Generic, type Include, type Variant } from '../model.js';
import type { EnumDeclaration } from '../source/module.js';

export interface Member {
  variant: Variant;
  /** The enum that declares the variant. */
  origin: EnumDeclaration;
  /** Where this enum has it from, unless it is its own. */
  via: { include: Include; parent: Enum } | undefined;
}

export interface Disabled {
  variant: Variant;
  origin: EnumDeclaration;
  /** Where it was switched off. */
  span: Span;
}

export interface Enum {
  declaration: EnumDeclaration;
  name: string;
  /** Its own, then those of its parents that it does not name itself. */
  generics: { generic: Generic; origin: EnumDeclaration }[];
  live: Map<string, Member>;
  disabled: Map<string, Disabled>;
  derives: Derive[];
  /** Its own, or else that of its parts. */
  format: Format;
  /** It or an ancestor has an attribute for the wire. */
  hasWire: boolean;
  /** It or an ancestor has a live variant with a message. */
  hasMessages: boolean;
  /** The candidates for `default()`. The first that is live wins. */
  defaults: string[];
}

/** Where an enum's template says that it has this member. */
export function spanIn({ variant, via }: Member): Span {
  return via?.include.parent.span ?? variant.span;
}

/** Whether it travels as JSON, by what its own template says or by what it inherits. */
export function travels({ hasWire, derives }: Enum): boolean {
  return isJson({ wire: hasWire, derives });
}

export function variantsOf({ live }: Enum): Variant[] {
  return [...live.values()].map(({ variant }) => variant);
}

export function defaultOf({ defaults, live }: Enum): string | undefined {
  return defaults.find((name) => live.get(name)?.variant.isDefault);
}

/** What the factory has besides its variants, `tags` and `is`. */
export function extrasOf(target: Enum): string[] {
  return optionalMembers(variantsOf(target), target.derives, target.hasMessages).filter(
    (name) => name !== 'default' || defaultOf(target),
  );
}
