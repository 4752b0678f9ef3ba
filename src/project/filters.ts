/** `only`, `without` and positional flags, checked against the parent. */
import {
  error,
  listNames,
  nearest,
  plural,
  replacing,
  respell,
  type Diagnostic,
  type Related,
  type Span,
} from '../diagnostics.js';
import { disables, payloadName, simpleName, type Include, type Variant } from '../model.js';
import type { Word } from '../syntax/types.js';
import type { Disabled, Enum, Member } from './enum.js';

/** The parent's variants that the filter disables, each with the place that does it. */
export function applyFilter({ filter }: Include, parent: Enum, errors: Diagnostic[]): Map<string, Span> {
  const dropped = new Map<string, Span>();
  if (filter.kind === 'all') return dropped;
  const { words, span } = filter;

  if (filter.kind === 'flags') {
    const slots = [...parent.live.values()];
    if (words.length !== slots.length) errors.push(wrongFlagCount(parent, words.length, span));
    else {
      words.forEach((word, index) => {
        const { variant } = slots[index]!;
        if (disables(word.text)) dropped.set(variant.name, word.span);
        else if (!keeps(word.text, variant)) {
          const misplaced = misplacedPayload(parent, variant, word, (other) => keeps(word.text, other.variant));
          errors.push(misplaced ?? unknownFlag(parent, variant, word));
        }
      });
    }
    return dropped;
  }

  for (const word of words) {
    const action = filter.kind === 'only' ? 'enabled again' : 'disabled again';
    if (!parent.live.has(word.text)) errors.push(notLive(parent, word, action));
    else if (filter.kind === 'without') dropped.set(word.text, word.span);
  }
  if (filter.kind === 'only') {
    const kept = new Set(words.map(({ text }) => text));
    for (const name of parent.live.keys()) if (!kept.has(name)) dropped.set(name, span);
  }
  return dropped;
}

function keeps(flag: string, variant: Variant): boolean {
  return flag === '_' || simpleName(flag) === (payloadName(variant) ?? '');
}

export function declaredAt({ name, span }: Variant): Related {
  return { span, message: `\`${name}\` is declared` };
}

export function enumDeclaredAt({ name, declaration }: Enum): Related {
  return { span: declaration.span, message: `\`${name}\` is declared` };
}

export function disabledAt({ variant, span }: Disabled): Related {
  return { span, message: `\`${variant.name}\` is disabled` };
}

/** The error for naming a variant that the enum has disabled or never had. */
export function notLive(
  target: Enum,
  { text, span, isShorthand }: Word & { isShorthand?: boolean },
  action: string,
  others: string[] = [],
): Diagnostic {
  const disabled = target.disabled.get(text);
  if (!disabled) {
    const fix = respell(span, text, [...target.live.keys(), ...others], isShorthand);
    return error(
      'unknown-variant',
      span,
      `\`${target.name}\` has no variant \`${text}\`.`,
      fix,
      enumDeclaredAt(target),
    );
  }
  const message = `\`${text}\` is disabled in \`${target.name}\`, so it cannot be ${action}.`;
  return error(
    'disabled-variant',
    span,
    message,
    `Remove it, or use an enum in which \`${text}\` is live.`,
    disabledAt(disabled),
  );
}

export function wrongFlagCount(target: Enum, given: number, span: Span): Diagnostic {
  const tags = [...target.live.keys()];
  const message = `\`${target.name}\` takes ${plural(tags.length, 'flag')}, but ${given} ${given === 1 ? 'is' : 'are'} given.`;
  const fix = tags.length > 0 ? `Give one flag for each of ${listNames(tags)}, in that order.` : 'Remove the flags.';
  return error('flag-count', span, message, fix, enumDeclaredAt(target));
}

function flagsFor(slot: Variant): string {
  const name = payloadName(slot);
  return `${name === undefined ? '' : `\`${name}\` or `}\`_\` to keep \`${slot.name}\`, or \`never\` to disable it`;
}

/** The error for a flag in `slot` that is the payload of another variant, if `isPayloadOf` finds one. */
export function misplacedPayload(
  target: Enum,
  slot: Variant,
  { text, span }: Word,
  isPayloadOf: (member: Disabled | Member) => boolean,
): Diagnostic | undefined {
  const owner = [...target.live.values()].find(isPayloadOf)?.variant;
  if (owner) {
    const message = `\`${text}\` is the payload of \`${owner.name}\`, but this is the slot of \`${slot.name}\`.`;
    return error('wrong-slot', span, message, `Write ${flagsFor(slot)}.`, declaredAt(slot));
  }
  const disabled = [...target.disabled.values()].find((member) => !member.variant.disabled && isPayloadOf(member));
  return disabled && notLive(target, { text: disabled.variant.name, span }, 'enabled again');
}

export function unknownFlag(target: Enum, slot: Variant, { text, span }: Word): Diagnostic {
  const close = nearest(text, [payloadName(slot) ?? '_', 'never']);
  const advice = `Write ${flagsFor(slot)}.`;
  const fix =
    close === undefined
      ? advice
      : replacing(span.start.index, span.end.index, close, `Did you mean \`${close}\`? ${advice}`);
  return error(
    'unknown-flag',
    span,
    `Unknown flag \`${text}\` for \`${target.name}.${slot.name}\`.`,
    fix,
    declaredAt(slot),
  );
}
