/** What the checks of one file share: its analysis, a way to find enums, and the list of errors. */
import type * as t from '@babel/types';
import type { Diagnostic, Span } from '../diagnostics.js';
import type { Member, Enum } from '../project/link.js';
import type { Project } from '../project/project.js';
import type { Analysis } from '../source/analysis.js';
import { isMember, propertyName, spanOf, uninstrumented } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';

export class Checker {
  readonly errors: Diagnostic[] = [];
  readonly scopes: Scopes;

  constructor(
    readonly analysis: Analysis,
    readonly project: Project,
  ) {
    this.scopes = analysis.scopes;
  }

  span(node: t.Node): Span {
    return spanOf(this.analysis.file, node);
  }

  /** The enum that an expression or a type name stands for. Undefined where that is not certain. */
  enumOf(node: t.Node): Enum | undefined {
    return this.project.enumAt(this.analysis.module, this.analysis.refOf(node));
  }

  /** The live variant that `Enum.Name` names. */
  variantOf(expression: t.Node): Member | undefined {
    const node = uninstrumented(expression);
    const name = isMember(node) ? propertyName(node) : undefined;
    return name === undefined ? undefined : this.enumOf((node as t.MemberExpression).object)?.live.get(name);
  }
}
