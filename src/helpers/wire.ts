/**
 * Wire formats. An enum's own variants are read and written by generated code. What is here serves that code, and joins
 * the variants of a subset or a merge, whose format only their facts can tell.
 */
import { badTag, choicesOf, deriveParse, isObject, isSchema, issue, own, unknownField } from '../parse/runtime.js';
import { pin } from './enums.js';
import type { Check, Facts, Factory, Format, Found, Members, PayloadType } from './types.js';
import type { Variant, VariantFacts, WireName, Write } from './types.js';

/** RFC 3339, less the leap second, which no Date can hold. */
export function datePattern(): string {
  return '^\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])[Tt]([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d+)?([Zz]|[+-]([01]\\d|2[0-3]):[0-5]\\d)$';
}

/** The Date that a text stands for, or else the text. RFC 3339 ends at the year 9999, so a longer year is read as it is written. */
export function readDate(text: string): Date | string {
  const kept = readDate as { pattern?: RegExp };
  if (!(kept.pattern || (kept.pattern = new RegExp(datePattern()))).test(text))
    return new Date(text).toJSON() === text ? new Date(text) : text;
  // Reading the digits is faster than `new Date(text)`, which would also roll the 30th of February into March.
  const two = (at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
  const [year, month, day] = [two(0) * 100 + two(2), two(5), two(8)];
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (day > (month === 2 ? 28 + +isLeap : 30 + ((month + (month >> 3)) & 1))) return text;
  const zone = text.length - (text[text.length - 3] === ':' ? 6 : 1);
  const offset = zone === text.length - 1 ? 0 : (two(zone + 1) * 60 + two(zone + 4)) * (text[zone] === '-' ? -1 : 1);
  let milliseconds = 0;
  for (let at = 20; at < 23; at++) milliseconds = milliseconds * 10 + (at < zone ? text.charCodeAt(at) - 48 : 0);
  // `Date.UTC` takes a year below 100 for one after 1900. The calendar repeats after 400 years, or 146,097 days.
  return new Date(Date.UTC(year + 400, month - 1, day - 146097, two(11), two(14) - offset, two(17), milliseconds));
}

export const BIGINT_TEXT = /^(0|-?[1-9]\d*)$/;

export function readBigInt(text: string): bigint | string {
  return BIGINT_TEXT.test(text) ? BigInt(text) : text;
}

/** The format of an enum: the one that its variants agree on. */
export function formatOf(facts: Facts): Format {
  let agreed: Format | undefined;
  for (const known of Object.values(facts)) {
    const isStated = known && !known.adopts && (known.format || known.check || known.write);
    const format = known?.restated ?? (isStated ? spokenBy(known) : undefined);
    if (agreed && format && !isSameFormat(agreed, format))
      throw new TypeError('The parts of this merge have different wire formats; state one with #[serde(tag = "...")]');
    agreed = agreed ?? format;
  }
  return agreed ?? spokenBy(undefined);
}

export function spokenBy(known: VariantFacts | undefined): Format {
  return known?.format ?? ['tag', 'value'];
}

export function isSameFormat(a: Format, b: Format): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** A part of a merge that states its own format. */
export function restated(part: Factory, format: Format): Factory {
  const facts = { ...part.$enum } as Facts;
  for (const tag of Object.keys(facts).concat(part.tags)) {
    const known = own(part.$enum, tag) as VariantFacts | string | undefined;
    if (tag !== '_') facts[tag] = { ...(typeof known === 'string' ? { payload: known } : known), restated: format };
  }
  return { ...part, $enum: facts };
}

/** The variant that each name on the wire stands for, also where that is disabled. */
export function tagsByName(tags: readonly string[], facts: Facts): Map<unknown, string> {
  const byName = new Map<unknown, string>();
  for (const tag of tags.concat(Object.keys(facts))) {
    for (const name of tag === '_' ? [] : (facts[tag]?.names ?? [tag])) {
      if (!byName.has(name)) byName.set(name, tag);
      else if (byName.get(name) !== tag && tags.includes(tag))
        throw new TypeError(byName.get(name) + ' and ' + tag + ' have the same name on the wire, ' + name);
    }
  }
  return byName;
}

/** The generated function that reads or writes just these variants, in this format, if there is one. */
export function wholeOf<Key extends 'check' | 'write'>(tags: string[], facts: Facts, key: Key): VariantFacts[Key] {
  const first = facts[tags[0]!];
  const isCovered = (tag: string): boolean =>
    tag === '_' || (facts[tag]?.[key] === first?.[key] && (!!facts[tag]?.off || tags.includes(tag)));
  const isWhole = isSameFormat(spokenBy(first), formatOf(facts)) && Object.keys(facts).concat(tags).every(isCovered);
  return isWhole ? first?.[key] : undefined;
}

/** Copies one key. It is defined rather than set where it is inherited, as `__proto__` is. */
export function carry(to: Members, from: Members, key: string): void {
  if (!Object.prototype.hasOwnProperty.call(from, key)) return;
  if (key in to)
    Object.defineProperty(to, key, { value: from[key], enumerable: true, writable: true, configurable: true });
  else to[key] = from[key];
}

/** Copies every key but one. */
export function allBut(key: string, from: Members, to: Members = {}): Members {
  if (!isObject(from)) throw new TypeError('In a flat format a payload has to be an object');
  for (const other in from) if (other !== key) carry(to, from, other);
  return to;
}

/** A name and a payload, if there is one, in a format. */
export function enveloped([key, content]: Format, name: WireName, ...payload: unknown[]): Members {
  const sent = { [key]: name };
  if (payload.length === 0) return sent;
  return content === undefined ? allBut(key, payload[0] as Members, sent) : { ...sent, [content]: payload[0] };
}

export function payloadIn([key, content]: Format, sent: Members): unknown {
  return content === undefined ? allBut(key, sent) : own(sent, content);
}

/** A unit variant, read from the wire. */
export function bare(tag: string, drops: boolean): Found {
  return { issues: [], output: () => ({ tag }), drops };
}

/** `types` are those that the enum's names have. */
export function badName(input: unknown, key: string, choices: string, types: string[], isDisabled?: boolean): Found {
  if (!isObject(input)) return badTag(input, choices);
  const name = input[key];
  const message = types.includes(typeof name)
    ? badTag({ tag: String(name) }, choices, isDisabled).issues[0]!.message
    : 'Expected a ' + types.join(' or a ');
  return issue(undefined, message, [key]);
}

/** Whether a variant refuses unknown fields. Only its check knows, so that is shown a field that no type has. */
export function isStrict(tag: string, known: VariantFacts | undefined): boolean {
  const sample = { ...enveloped(spokenBy(known), known?.names?.[0] ?? tag), '\0': 0 };
  return !!known?.check && !!known.check(sample, 0)?.issues.some(({ message }) => message === 'Unknown field \0');
}

/** The check of one variant in a format, which need not be the one that it was declared with. */
export function checkIn(format: Format, tag: string, known: VariantFacts | undefined, hasPayload: boolean): Check {
  const [check, spoken] = [known?.check, spokenBy(known)];
  if (check && isSameFormat(spoken, format)) return check;
  const isFlat = hasPayload && format.length < 2;
  const keys = hasPayload ? format : [format[0]];
  let strict: boolean | undefined;
  return (input, depth, seen) => {
    let found: Found | undefined;
    let output: unknown = { tag };
    if (check && hasPayload) {
      const payload = payloadIn(format, input as Members);
      if (spoken.length < 2 && !isObject(payload)) return issue(found, 'Expected an object', format.slice(1));
      const sent = enveloped(spoken, known?.names?.[0] ?? tag, payload);
      const inner = check(sent, depth, seen);
      for (const { message, path } of inner?.issues ?? [])
        found = issue(found, message, [...format.slice(1), ...path.slice(spoken.length - 1)]);
      if (!found) output = inner ? inner.output!(sent) : sent;
    }
    const others = isFlat ? [] : Object.keys(input as Members).filter((key) => !keys.includes(key));
    if (others.length > 0 && (strict ?? (strict = isStrict(tag, known))))
      for (const key of others) found = unknownField(found, key, []);
    return found ?? { issues: [], output: () => output, drops: others.length > 0 };
  };
}

/** `Deserialize`, for an enum that has a wire format. */
export function deriveWireParse(variants: Members, tags: string[], facts: Facts): undefined {
  const hasPayload = (tag: string): boolean => typeof variants[tag] === 'function';
  const open = tags.find((tag) => !facts[tag]?.check && hasPayload(tag));
  if (open) throw new TypeError('parse cannot check ' + open + ', whose enum does not derive Deserialize');
  const [format, byName, other] = [formatOf(facts), tagsByName(tags, facts), otherOf(tags, facts)];
  const checks = new Map<unknown, Check>(tags.map((tag) => [tag, checkIn(format, tag, facts[tag], hasPayload(tag))]));
  const choices = choicesOf(tags.map((tag) => String(facts[tag]?.names?.[0] ?? tag)));
  const types = typesOf(byName.keys());
  const picking: Check = (input, depth, seen, all) => {
    const name = isObject(input) ? input[format[0]] : undefined;
    const tag = byName.get(name) ?? (types.includes(typeof name) ? other : undefined);
    if (!checks.has(tag)) return badName(input, format[0], choices, types, tag !== undefined);
    return tag === other ? bare(tag!, true) : checks.get(tag)!(input, depth, seen, all);
  };
  // To `deriveParse` this is an enum whose one check covers every tag.
  const members = deriveParse(variants, ['all'], { all: { check: wholeOf(tags, facts, 'check') || picking } });
  pin(variants, 'parse', members.parse);
  pin(variants, '~standard', { ...(variants['~standard'] as object), ...(members['~standard'] as object) });
}

/** For a merge that does not derive `Deserialize` itself, and has `parse` only if a part does. */
export function deriveInheritedParse(variants: Members, tags: string[], facts: Facts): undefined {
  if (Object.values(facts).some((known) => known?.check)) deriveWireParse(variants, tags, facts);
}

export function otherOf(tags: readonly string[], facts: Facts): string | undefined {
  const [first, second] = tags.filter((tag) => facts[tag]?.other);
  if (second) throw new TypeError(first + ' and ' + second + ' both take the other names');
  return first;
}

export function typesOf(names: Iterable<unknown>): string[] {
  const types = Array.from(new Set(Array.from(names, (name): string => typeof name)));
  return types.length > 0 ? types : ['string'];
}

export function deriveSerialize(variants: Members, tags: string[], facts: Facts): Members | false {
  const format = formatOf(facts);
  tagsByName(tags, facts);
  const writerOf = (tag: string): Write => {
    const known = facts[tag];
    const [write, spoken, name] = [known?.write, spokenBy(known), known?.names?.[0] ?? tag];
    if (typeof variants[tag] !== 'function') return () => enveloped(format, name);
    if (!write && (known?.format || known?.names))
      throw new TypeError('serialize cannot write ' + tag + ', whose enum does not derive Serialize');
    if (write && isSameFormat(spoken, format)) return write;
    return (variant) => enveloped(format, name, write ? payloadIn(spoken, write(variant)) : variant.value);
  };
  const writers = new Map(tags.map((tag) => [tag, writerOf(tag)]));
  const picking: Write = (variant) => (writers.get(variant.tag) ?? notLive)(variant);
  return !tags.includes('serialize') && { serialize: wholeOf(tags, facts, 'write') ?? picking };
}

export function notLive({ tag }: Variant): never {
  throw new TypeError('serialize was given ' + String(tag) + ', which is no live variant');
}

/** Whether a value is of the class or the enum in a `${}`. Two enums may share a tag, of which only one has a payload. */
export function isOf(type: PayloadType, value: unknown): boolean {
  if (!type.$enum) return !isSchema(type) && value instanceof type;
  return type.is!(value) && (typeof type[(value as Variant).tag] === 'function') === 'value' in (value as Variant);
}

/** The value of a `${}` on the wire. Only an enum has a form of its own there. */
export function written(type: PayloadType, name: string, value: Variant): unknown {
  if (!type.$enum) return value;
  if (type.serialize && !type.tags!.includes('serialize')) return type.serialize(value);
  const known = type.$enum[value.tag];
  if (known?.format || known?.restated) throw new TypeError(name + ' does not derive Serialize');
  return value;
}

/** A record, with each value but those of its named fields written. */
export function writtenValues(record: Members, named: string[], write: (value: unknown) => unknown): Members {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, named.includes(key) ? value : write(value)]),
  );
}
