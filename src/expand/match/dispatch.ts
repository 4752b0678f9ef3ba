/** A dispatch is any choice of an arm by a tag or a value. Every kind of match becomes one, before it is given a form. */
import type * as t from '@babel/types';
import type { Arm, Reader } from './arms.js';
import type { Shortcut } from './values.js';

export interface Dispatch {
  call: t.CallExpression;
  subject: t.Expression;
  /** What the labels of `cases` are compared with. */
  discriminant: Reader;
  /** The discriminant does more than read a property, so it is evaluated only once. */
  isCostly?: boolean;
  shortcut?: Shortcut | undefined;
  cases: (Branch & { labels: t.Expression[] })[];
  /** Where no case applies, these are set, and then the tests are tried in order. */
  locals: Local[];
  tested: (Branch & { test: Reader })[];
  otherwise: Branch;
}

export interface Local {
  id: t.Identifier;
  value: Reader;
}

export interface Branch {
  arm: Arm;
  /** The arm as the user wrote it. Coverage does not count a branch that has no source. */
  source?: t.Node | undefined;
}
