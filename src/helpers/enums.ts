/**
 * Builds factories. A file's output cannot depend on its parents' source, so an enum made from others learns about
 * them at load time, from the hidden `$enum` property: facts by tag, and under `_` the derives that add members.
 * Published libraries carry that property, so its shape is a format; see docs/architecture.md.
 */
import { atCall, isError, show } from './errors.js';
import type { Callback, Derive, Factory, Facts, Helper, Members, PayloadType, Variant } from './types.js';

export function factory(variants: Members, facts: object, tags = Object.keys(variants)): Factory {
  variants.tags = Object.freeze(tags);
  // `list.filter(E.is)` passes an index where a tag would be.
  variants.is = (value: Variant, ...only: unknown[]) =>
    tags.includes(value?.tag) && (typeof only[0] !== 'string' || only.includes(value.tag));
  return Object.freeze(Object.defineProperty(variants, '$enum', { value: facts })) as Factory;
}

export function derived(variants: Members, facts: Facts, derives: Derive[]): Factory {
  const tags = Object.keys(variants);
  Object.assign(variants, ...derives.map((derive) => derive(variants, tags, facts)));
  return factory(variants, Object.assign({}, facts, { _: derives }), tags);
}

export function parent(name: string, value: Factory | undefined, helper: Helper = parent): Factory {
  if (value?.$enum) return value;
  throw atCall(
    new TypeError(name + ' is not an enum, or is not initialised yet because of a cycle between modules'),
    helper,
  );
}

export function subset(name: string, whole: Factory, form: 'only' | 'without', names: string[]): Factory {
  const { tags, $enum } = parent(name, whole, subset);
  const unknown = names.find((tag) => !tags.includes(tag));
  if (unknown)
    throw atCall(new Error(name + ' has no live variant ' + unknown + '; it has ' + tags.join(', ')), subset);
  const kept = tags.filter((tag) => names.includes(tag) === (form === 'only'));
  return derived(Object.fromEntries(kept.map((tag) => [tag, whole[tag]])), $enum, $enum._ ?? []);
}

/** A subset by positional flags. */
export function flags(name: string, whole: Factory, written: string[]): Factory {
  const { tags, $enum } = parent(name, whole, flags);
  if (written.length !== tags.length)
    throw atCall(
      new Error(name + ' takes ' + tags.length + ' flags (' + tags.join(', ') + '), but got ' + written.length),
      flags,
    );
  tags.forEach((tag, index) => {
    const payload = typeof whole[tag] === 'function' ? ($enum[tag]?.payload ?? $enum[tag]) : 'void';
    if (['!', '_', payload].includes(written[index])) return;
    throw atCall(
      new Error('The flag ' + written[index] + ' is not the payload of ' + name + '.' + tag + '; write _ or !'),
      flags,
    );
  });
  return subset(
    name,
    whole,
    'without',
    tags.filter((_tag, index) => written[index] === '!'),
  );
}

/** Where two derives give the same member the last one wins, so the merge's own go last, and its first part's before them. */
export function merge(parts: Factory[], derives: Derive[] = []): Factory {
  const variants = new Map<string, unknown>();
  const facts = Object.assign({}, ...parts.map((part) => part.$enum)) as Facts;
  const clash = (tag: string): Error =>
    atCall(new Error('This merge has two different members named ' + tag + ', which clash'), merge);
  for (const part of parts) {
    for (const tag of part.tags) {
      if (variants.has(tag) && variants.get(tag) !== part[tag]) throw clash(tag);
      variants.set(tag, part[tag]);
      facts[tag] = part.$enum[tag];
    }
  }
  const all = parts
    .map((part) => part.$enum._ ?? [])
    .reverse()
    .concat([derives])
    .flat();
  const merged = derived(
    Object.fromEntries(variants),
    facts,
    all.filter((derive, index) => all.lastIndexOf(derive) === index),
  );
  const replaced = merged.tags.find((tag) => merged[tag] !== variants.get(tag));
  if (replaced) throw clash(replaced);
  return merged;
}

/** Classes are read at each call, and one that is not initialised yet can have no instances. */
export function deriveFrom(variants: Members, tags: string[], facts: Facts): Members | false {
  const wrapping = tags.filter((tag) => facts[tag]?.class);
  const takes = (tag: string, value: unknown): boolean => {
    try {
      const type = facts[tag]!.class!();
      return type.$enum ? type.is!(value) && !(value instanceof Error) : value instanceof type;
    } catch {
      return false;
    }
  };
  const from = (payload: unknown): unknown => {
    const found = wrapping.filter((tag) => takes(tag, payload));
    const nearest = found.filter(
      (tag) => !found.some((other) => other !== tag && takes(tag, facts[other]!.class!().prototype)),
    );
    if (nearest.length === 1) return (variants[nearest[0]!] as Callback)(payload);
    const message = nearest.length
      ? 'More than one variant wraps this class: ' + nearest.join()
      : 'No variant wraps this value; expected the class of ' + wrapping.join();
    throw atCall(new TypeError(message, { cause: payload }), from);
  };
  return wrapping.length > 0 && { from };
}

export function deriveDefault(tag: string): Derive {
  return (variants, tags, facts) => tags.includes(tag) && facts[tag]?.default && { default: () => variants[tag] };
}

/**
 * Gives a factory a member that no other derive can replace by assignment. In a merge, a derive that an earlier release
 * compiled may come last, and it would not do all that this one does.
 */
export function pin(variants: Members, name: string, value: unknown): void {
  Object.defineProperty(variants, name, { get: () => value, set() {}, enumerable: true, configurable: true });
}

export function deriveMessage(variants: Members, _tags: string[], facts: Facts): Members {
  const toError = (variant: Variant): Error => atCall(errorOf(facts, variant), toError);
  pin(variants, 'toError', toError);
  return { message: (variant: Variant) => messageOf(facts, variant) };
}

export function messageOf(facts: Facts, { tag, value }: Variant): string {
  return facts[tag]?.message?.(value) ?? String(tag);
}

export function errorOf(facts: Facts, variant: Variant): Error {
  const { tag, value } = variant;
  const { source, class: typeOf } = facts[tag] ?? {};
  const cause = source
    ? source(value)
    : isError(value)
      ? value
      : typeOf?.().$enum
        ? causeAs(typeOf(), value)
        : (value as Members | undefined)?.source;
  const error = Object.assign(new Error(messageOf(facts, variant), cause === undefined ? {} : { cause }), { tag });
  // A logger lists what is enumerable, and a payload may hold a secret.
  return value !== undefined
    ? Object.defineProperty(error, 'value', { value, writable: true, configurable: true })
    : error;
}

/** A payload in a message, where its type may be an enum with messages of its own. */
export function showAs(type: PayloadType, value: unknown): string {
  return type.$enum && value && !isError(value) ? messageOf(type.$enum, value as Variant) : show(value);
}

/** A payload as a cause, likewise. */
export function causeAs(type: PayloadType, value: unknown): unknown {
  return type.$enum && value && !isError(value) ? errorOf(type.$enum, value as Variant) : value;
}
