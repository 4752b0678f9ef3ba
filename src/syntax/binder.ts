/** Resolves every name in a file to its declaration, in one light walk. */
import type * as t from '@babel/types';
import { isFunction, isPropertyName, unwrap } from './ast.js';
import { Scope, type BindingKind, type Space } from './bindings.js';
import { Declarations, frameOf, TYPE } from './declarations.js';
import { Scopes } from './scopes.js';
import { TypeScriptBinder } from './typescript.js';
import { forEachChild } from './walk.js';

/** Keys under which a type, rather than a value, is written. */
const TYPE_KEYS = new Set([
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
]);
const BLOCKS = new Set(['BlockStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'CatchClause']);
const CLASS: readonly Space[] = ['values', 'types'];

export function bind(program: t.Program): Scopes {
  return new Binder(program).scopes;
}

class Binder {
  readonly scopes: Scopes;
  private readonly names: Declarations;
  private readonly typescript: TypeScriptBinder;
  private readonly labels: string[] = [];

  constructor(private readonly program: t.Program) {
    this.scopes = new Scopes(program);
    this.names = new Declarations(this.scopes);
    this.typescript = new TypeScriptBinder(this.scopes, this.names, (node, scope) => this.children(node, scope));
    this.children(program, this.scopes.top);
    this.names.resolve();
  }

  private declareId(node: t.Node, kind: BindingKind, scope: Scope, spaces?: readonly Space[]): void {
    const { id } = node as { id?: t.Identifier | null };
    const binding = id && this.names.declare(id, id.name, kind, node, scope, spaces);
    if (binding && node.type === 'FunctionDeclaration' && scope.hoistTo !== scope && this.isSloppy(node))
      this.names.hoist(binding);
  }

  private isSloppy(fn: t.FunctionDeclaration): boolean {
    const isStrict = (node: t.Node): boolean =>
      node.type === 'ClassBody' ||
      ('directives' in node && node.directives.some(({ value }) => value.value === 'use strict'));
    return this.program.sourceType === 'script' && !fn.async && !fn.generator && !this.scopes.closest(fn, isStrict);
  }

  /** Visits the children. `special` may handle one itself, and says so by returning true. */
  private children(node: t.Node, scope: Scope, special?: (child: t.Node, key: string) => boolean): void {
    forEachChild(node, (child, key) => {
      this.scopes.parents.set(child, node);
      if (special?.(child, key)) return;
      if (TYPE_KEYS.has(key)) this.typescript.type(child, scope);
      else if (key === 'id' || key === 'label' || key === 'meta') return;
      else if (!isPropertyName(node, key)) this.visit(child, scope);
    });
  }

  /** Visits a binding pattern or an assignment target, passing each name it sets to `set`. */
  private pattern(node: t.Node, scope: Scope, set: (id: t.Identifier) => void): true {
    if (node.type === 'Identifier') set(node);
    if (unwrap(node).type === 'MemberExpression') return this.visit(node, scope);
    this.children(node, scope, (child, key) => {
      // A parameter's decorators run with the class, and do not see the parameters.
      if (key === 'decorators') return this.visit(child, scope.parent ?? scope);
      return !TYPE_KEYS.has(key) && key !== 'key' && key !== 'right' && this.pattern(child, scope, set);
    });
    return true;
  }

  private visit(node: t.Node, scope: Scope): true {
    if (isFunction(node)) return this.function(node, scope);
    if (BLOCKS.has(node.type)) scope = new Scope(node, scope);
    const { names, scopes } = this;
    switch (node.type) {
      case 'Identifier':
        if (node.name === 'arguments') scopes.readsFrame.add(frameOf(scope).node);
        names.refer(node, scope, 'read');
        break;
      case 'ThisExpression':
        scopes.readsThis.add(frameOf(scope).node);
        break;
      case 'Super':
      case 'MetaProperty':
        if (node.type === 'Super' || node.meta.name === 'new') scopes.readsFrame.add(frameOf(scope).node);
        break;
      case 'JSXElement':
      case 'JSXFragment':
        for (let at: Scope | undefined = scope; at; at = at.parent) scopes.holdsJsx.add(at.node);
        this.children(node, scope);
        break;
      case 'JSXOpeningElement':
      case 'JSXClosingElement': {
        let root: t.Node = node.name;
        while (root.type === 'JSXMemberExpression') root = root.object;
        if (root.type === 'JSXIdentifier' && root.name === 'this') scopes.readsThis.add(frameOf(scope).node);
        else if (root.type === 'JSXIdentifier' && (root !== node.name || !/^[a-z]|-/.test(root.name)))
          names.refer(root, scope, 'read');
        this.children(node, scope);
        break;
      }
      case 'VariableDeclarator': {
        const declaration = scopes.parentOf(node) as t.VariableDeclaration;
        const home = declaration.kind === 'var' ? scope.hoistTo : scope;
        // `declare let` describes a variable that other code may set.
        const isVar = declaration.kind === 'var' || (declaration.kind === 'let' && declaration.declare);
        const kind = isVar ? 'var' : declaration.kind === 'let' ? 'let' : 'const';
        const declare = (id: t.Identifier): unknown => names.declare(id, id.name, kind, node, home);
        this.children(node, scope, (child, key) => key === 'id' && this.pattern(child, scope, declare));
        break;
      }
      case 'AssignmentExpression':
      case 'UpdateExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        this.children(node, scope, (child, key) => {
          const isTarget = (key === 'left' || key === 'argument') && child.type !== 'VariableDeclaration';
          return isTarget && this.pattern(child, scope, (id) => names.refer(id, scope, 'write'));
        });
        break;
      case 'CatchClause': {
        const declare = (id: t.Identifier): unknown => names.declare(id, id.name, 'var', node, scope);
        this.children(node, scope, (child, key) => key === 'param' && this.pattern(child, scope, declare));
        break;
      }
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = new Scope(node, scope);
        this.declareId(node, 'class', node.type === 'ClassDeclaration' ? scope : inner, CLASS);
        this.children(node, inner, (child, key) => key === 'decorators' && this.visit(child, scope));
        break;
      }
      case 'ClassProperty':
      case 'ClassPrivateProperty':
      case 'ClassAccessorProperty':
        this.children(node, scope, (child, key) => key === 'value' && this.visit(child, new Scope(node, scope)));
        break;
      case 'SwitchStatement': {
        const inner = new Scope(node, scope);
        this.children(node, inner, (child, key) => key === 'discriminant' && this.visit(child, scope));
        break;
      }
      case 'StaticBlock':
        this.children(node, new Scope(node, scope, true));
        break;
      case 'LabeledStatement':
        scopes.names.add(node.label.name);
        if (this.labels.includes(node.label.name)) scopes.nestedLabels.add(node.label.name);
        this.labels.push(node.label.name);
        this.children(node, scope);
        this.labels.pop();
        break;
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        names.import(node.local, node, scope);
        break;
      case 'ExportSpecifier':
        scopes.parents.set(node.local, node);
        if (!(scopes.parentOf(node) as t.ExportNamedDeclaration).source) names.refer(node.local, scope, 'read');
        break;
      case 'ExportNamespaceSpecifier':
      case 'ExportDefaultSpecifier':
        break;
      default:
        if (this.dialect(node, scope)) break;
        if (node.type === 'CallExpression' && (node.callee as t.Identifier).name === 'require')
          scopes.requires.push(node);
        else if (node.type === 'YieldExpression') scopes.yields.push(node);
        else if (node.type === 'WithStatement') scopes.isDynamic = true;
        this.children(node, scope);
    }
    return true;
  }

  /** Visits a declaration that only TypeScript or Flow has, and says whether the node was one. */
  private dialect(node: t.Node, scope: Scope): boolean {
    const { typescript } = this;
    switch (node.type) {
      case 'TSEnumDeclaration':
        typescript.enum(node, scope);
        return true;
      case 'TSModuleDeclaration':
        typescript.namespace(node, scope);
        return true;
      case 'TSImportEqualsDeclaration':
        typescript.alias(node, scope);
        return true;
      case 'EnumDeclaration':
        this.declareId(node, 'other', scope);
        return true;
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        this.declareId(node, 'type', scope, TYPE);
        break;
      case 'TSDeclareFunction':
        this.declareId(node, 'function', scope);
        break;
      case 'TSDeclareMethod':
      case 'TSIndexSignature':
      case 'TypeAlias':
      case 'OpaqueType':
      case 'InterfaceDeclaration':
        break;
      default:
        if (!node.type.startsWith('Declare')) return false;
    }
    typescript.type(node, scope);
    return true;
  }

  private function(node: t.Function, outer: Scope): true {
    this.scopes.functions.push(node);
    let around = outer;
    if (node.type === 'FunctionDeclaration') this.declareId(node, 'function', outer);
    else if (node.type === 'FunctionExpression' && node.id) {
      around = new Scope(node.id, outer);
      this.declareId(node, 'function', around);
    }
    const params = new Scope(node, around, true);
    const declare = (id: t.Identifier): unknown => this.names.declare(id, id.name, 'param', node, params);
    this.children(node, params, (child, key) => {
      if (key === 'params') return this.pattern(child, params, declare);
      if (key === 'decorators' || (key === 'key' && (node as t.ObjectMethod).computed)) return this.visit(child, outer);
      if (key !== 'body' || child.type !== 'BlockStatement') return false;
      this.children(child, new Scope(child, params, true));
      return true;
    });
    return true;
  }
}
