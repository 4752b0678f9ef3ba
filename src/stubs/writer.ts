/** What the declarations of one stub share: names, helper types, and the project to look into. */
import type { Variant } from '../model.js';
import type { Project } from '../project/project.js';
import { docComment } from '../syntax/quoting.js';
import { HELPER_TYPES } from './helper-types.js';
import { unmarked } from './marks.js';
import type { StubNames } from './names.js';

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
