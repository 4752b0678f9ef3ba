/** What the checks of one file share: the file, ways to find enums and types, and the findings so far. */
import type * as t from '@babel/types';
import { isError, type Diagnostic, type Span } from '../diagnostics.js';
import type { Enum, Member } from '../project/enum.js';
import type { Project } from '../project/project.js';
import type { Analysis } from '../source/analysis.js';
import type { Source } from '../source/index.js';
import { returnTypeOf, typeReaderOf } from '../source/locals.js';
import type { Module } from '../source/module.js';
import type { Refs } from '../source/refs.js';
import type { Placed } from '../source/type-names.js';
import { hasCast, isMember, propertyName, spanOf, unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import type { TypeReader } from '../syntax/types.js';
import { Shapes } from './shapes.js';
import { Silence } from './silence.js';
import { Values } from './values.js';

export class Checker {
  readonly found: Diagnostic[] = [];
  readonly analysis: Analysis;
  readonly module: Module;
  readonly refs: Refs;
  readonly scopes: Scopes;
  readonly shapes: Shapes;
  readonly values: Values;
  private readonly reader: TypeReader;
  private readonly silence: Silence;

  constructor(
    { analysis, module, refs }: Source,
    readonly project: Project,
    /** A build shows only errors, and need not look for the rest. */
    readonly wantsNotes: boolean,
  ) {
    [this.analysis, this.module, this.refs, this.scopes] = [analysis, module, refs, analysis.scopes];
    this.shapes = new Shapes(project);
    this.values = new Values(this.shapes);
    this.reader = typeReaderOf(analysis);
    this.silence = new Silence(analysis);
  }

  /** Records what `tsc` would report too, unless a comment silences `tsc` there. `node` is where `tsc` would look. */
  report(diagnostic: Diagnostic, node: t.Node): void {
    if ((this.wantsNotes || isError(diagnostic)) && !this.silence.covers(diagnostic.span, node))
      this.found.push(diagnostic);
  }

  span(node: t.Node): Span {
    return spanOf(this.analysis.file, node);
  }

  hasCast(node: t.Node): boolean {
    return hasCast(node, this.analysis.file.text);
  }

  typeOf(annotation: t.Node): Placed {
    return { type: this.reader.read(annotation), place: { module: this.module } };
  }

  /** What a function's return annotation promises, in this file or another. */
  resultOf(callee: t.Node): Placed | undefined {
    const own = returnTypeOf(this.scopes.bindingOf(callee), this.analysis);
    if (own) return { type: own, place: { module: this.module } };
    const ref = this.hasCast(callee) ? undefined : this.refs.of(callee);
    const target = ref?.kind === 'module' ? this.project.resolve(this.module, ref) : undefined;
    const type = target?.kind === 'local' ? target.local.returns : undefined;
    return type && { type, place: { module: (target as { module: Module }).module } };
  }

  /** What a Promise gives, or else the type itself. */
  awaited(placed: Placed | undefined): Placed | undefined {
    const shape = placed && this.shapes.single(placed);
    return shape?.kind === 'global' && shape.name === 'Promise' ? shape.args[0] : placed;
  }

  /** The enum that an expression stands for. Undefined where that is not certain. */
  enumOf(node: t.Node): Enum | undefined {
    return this.hasCast(node) ? undefined : this.project.enumAt(this.module, this.refs.of(node));
  }

  /** The live variant that `Enum.Name` names. */
  variantOf(expression: t.Node): Member | undefined {
    const node = unwrap(expression);
    const name = isMember(node) && !this.hasCast(expression) ? propertyName(node) : undefined;
    return name === undefined ? undefined : this.enumOf((node as t.MemberExpression).object)?.live.get(name);
  }
}
