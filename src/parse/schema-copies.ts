/**
 * The schema of a `#[check]` is an expression, and a stub can name the type only of what its source exports. So the stub
 * repeats the expression, with the constants and the one-line functions that it uses.
 */
import type * as Generator from '@babel/generator';
import * as t from '@babel/types';
import type { TypeName } from '../model.js';
import type { Analysis } from '../source/analysis.js';
import { documentedType } from '../source/jsdoc.js';
import { annotatedType, isFunction, spanOf } from '../syntax/ast.js';
import { initOf, type Binding } from '../syntax/bindings.js';
import { replaceChildren } from '../syntax/walk.js';

/** An expression on one line, cut at each name that it takes from outside. */
export interface Copy {
  /** The constant or function that it stands for, if any. */
  name: string | undefined;
  parts: (string | TypeName | Copy)[];
}

/** Kinds of node that are not allowed in a declaration, or that would mean something else in the stub. */
const UNREPEATABLE =
  /^(?:Class|Await|Yield|Assignment|Update|This|TaggedTemplate|Import)Expression$|^JSX|^Meta|Statement$/;
const ANY = t.tsAsExpression(t.numericLiteral(0), t.tsAnyKeyword());

class Inexact extends Error {}

export class Copier {
  private readonly declared = new Map<Binding, Copy | undefined>();

  constructor(private readonly analysis: Analysis) {}

  /** Undefined where a copy might have another type than the original. */
  copy(expression: t.Node, name?: string): Copy | undefined {
    const names: Copy['parts'] = [];
    try {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- few builds have a schema
      const { generate } = require('@babel/generator') as typeof Generator;
      const pieces = generate(this.repeat(expression, names), { concise: true, comments: false }).code.split('\0');
      return { name, parts: pieces.map((piece, index) => (index % 2 === 0 ? piece : names[Number(piece)]!)) };
    } catch (thrown) {
      if (thrown instanceof Inexact) return undefined;
      throw thrown;
    }
  }

  /** A new tree, in which each name from outside is its index in `names`, between two null characters. */
  private repeat(node: t.Node, names: Copy['parts']): t.Node {
    const { scopes, file } = this.analysis;
    const parent = scopes.parentOf(node);
    const binding = scopes.bindingOf(node);
    // The body of a callback, such as that of `refine`, does not affect the schema's input type, so it is left out.
    const passed = binding?.scope === scopes.top ? (initOf(binding) ?? binding.declaration) : node;
    const isPassed = t.isObjectProperty(parent) || (t.isCallExpression(parent) && parent.callee !== node);
    const isCallback = isPassed && isFunction(passed) && passed.params.length > 0;
    if (isCallback && passed !== node) return ANY;

    if (node.type === 'Identifier' && (binding ? binding.scope === scopes.top : this.isGlobal(node))) {
      const isValue = !t.isTSTypeReference(parent) && !t.isTSQualifiedName(parent);
      const part =
        !binding || this.isImportable(binding)
          ? { name: node.name, isValue, span: spanOf(file, node) }
          : isValue && !t.isTSTypeQuery(parent) && this.declaration(binding);
      if (!part) throw new Inexact();
      return { type: 'Identifier', name: `\0${names.push(part) - 1}\0` };
    }
    const text = file.text.slice(node.start ?? 0, node.end ?? 0);
    const isMultiline = t.isLiteral(node) && /[\0\n\r\u2028\u2029]/.test(text);
    const hasJsDocCast = /@type\b[^/]*\/\s*\($/.test(file.text.slice(Math.max(0, node.start! - 200), node.start ?? 0));
    if (UNREPEATABLE.test(node.type) || t.isFlow(node) || isMultiline || hasJsDocCast) throw new Inexact();

    const made = isFunction(node) && !t.isMethod(node) ? asArrow(node, isCallback) : { ...node };
    replaceChildren(made, (child) => this.repeat(child, names));
    return made;
  }

  private isGlobal(id: t.Identifier): boolean {
    const { scopes } = this.analysis;
    const parent = scopes.parentOf(id);
    const isValue = !!parent && scopes.globals.has(id.name) && t.isReferenced(id, parent);
    return isValue || scopes.freeInTypes.some((free) => free.id === id);
  }

  /** Whether the stub can import this very binding. A file may export a type, but not the constant of the same name. */
  private isImportable({ kind, declaration, references }: Binding): boolean {
    const { scopes } = this.analysis;
    const statement = t.isVariableDeclarator(declaration) ? scopes.parentOf(declaration)! : declaration;
    const holders = [statement, ...references].map((node) => scopes.parentOf(node)?.type);
    return kind === 'import' || holders.includes('ExportNamedDeclaration') || holders.includes('ExportSpecifier');
  }

  private declaration(binding: Binding): Copy | undefined {
    const { declaration, id, name, kind, changes } = binding;
    if (this.declared.has(binding) || changes) return this.declared.get(binding);
    this.declared.set(binding, undefined); // ends a schema that holds itself
    const type = annotatedType((id as t.Identifier).typeAnnotation);
    const init = kind === 'const' && t.isVariableDeclarator(declaration, { id }) ? declaration.init : undefined;
    // What is put into an empty array or object later adds to its type.
    const grows = t.isArrayExpression(init)
      ? init.elements.length === 0
      : t.isObjectExpression(init) && init.properties.length === 0;
    const value = t.isTSType(type) ? t.tsAsExpression(ANY, type) : kind === 'function' ? declaration : !grows && init;
    if (value && documentedType(binding, this.analysis.scopes) === undefined)
      this.declared.set(binding, this.copy(value, name));
    return this.declared.get(binding);
  }
}

/** A declaration cannot hold statements, so only a body that is one `return` is kept. */
function asArrow(fn: t.Function, isCallback: boolean): t.Node {
  const { params, body, typeParameters, returnType, async } = fn;
  const [only] = t.isBlockStatement(body) ? body.body : [];
  const result = (t.isReturnStatement(only) && only.argument) || body;
  const rest = isCallback ? { body: ANY } : { body: returnType ? ANY : result, returnType };
  return { type: 'ArrowFunctionExpression', params, typeParameters, async, ...rest } as t.Node;
}
