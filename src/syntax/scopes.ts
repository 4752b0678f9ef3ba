/**
 * Resolves every name in a file to its declaration, in one light walk.
 *
 * Babel's own scope tracking does not serve here: it has no type namespace, and it is stale whenever a plugin such as
 * istanbul or the React Compiler has rewritten the file before the macro runs.
 */
import type * as t from '@babel/types';
import { dottedName, isFunction, isPropertyName, typeParameterName, uninstrumented, unwrap } from './ast.js';
import { Scope, type Binding, type BindingKind } from './bindings.js';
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
const TYPE_SCOPES = new Set(['TSMappedType', 'TSConditionalType']);

interface Use {
  id: t.Identifier | t.JSXIdentifier;
  scope: Scope;
  role: 'read' | 'write' | 'type' | 'typeof';
}

export class Scopes {
  readonly top: Scope;
  readonly all: Binding[] = [];
  /** Every name that the file spells, so that generated names can avoid them. */
  readonly names = new Set<string>();
  /** Every name that is declared as a value in some scope. */
  readonly declared = new Set<string>();
  /** Labels that are repeated inside themselves, which only a function boundary makes legal. */
  readonly nestedLabels = new Set<string>();
  readonly requires: t.CallExpression[] = [];
  readonly typeReferences: t.TSTypeReference[] = [];
  readonly functions: t.Function[] = [];
  readonly yields: t.YieldExpression[] = [];
  /** Names in types that nothing in the file declares. */
  readonly freeInTypes: { id: t.Node; isValue: boolean }[] = [];
  /** The file uses `with` or direct `eval`, so any variable may change behind our back. */
  isDynamic = false;

  private readonly bindings = new Map<t.Node, Binding>();
  private readonly parents = new Map<t.Node, t.Node>();
  private readonly labels: string[] = [];
  private uses: Use[] = [];

  constructor(program: t.Program) {
    this.top = new Scope(program, undefined, true);
    this.children(program, this.top);
    for (const use of this.uses) this.resolve(use);
    this.uses = [];
  }

  /** What an identifier declares or refers to; undefined for a global. */
  bindingOf(id: t.Node): Binding | undefined {
    return this.bindings.get(id);
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  /** The node together with the parentheses, casts and coverage counters around it, and what holds that. */
  placeOf(node: t.Node): { outer: t.Node; parent: t.Node } {
    let [outer, parent] = [node, this.parents.get(node)!];
    while (uninstrumented(parent) === node) [outer, parent] = [parent, this.parents.get(parent)!];
    return { outer, parent };
  }

  closest(node: t.Node, test: (ancestor: t.Node) => boolean): t.Node | undefined {
    let ancestor = this.parents.get(node);
    while (ancestor && !test(ancestor)) ancestor = this.parents.get(ancestor);
    return ancestor;
  }

  /** The function whose parameters or body hold the node. A method's computed key lies outside the method. */
  functionOf(node: t.Node): t.Function | undefined {
    for (let parent = this.parents.get(node); parent; node = parent, parent = this.parents.get(node)) {
      if (isFunction(parent) && !('key' in parent && parent.key === node)) return parent;
    }
    return undefined;
  }

  private resolve({ id, scope, role }: Use): void {
    // An enum's type comes from its stub, so in the file only the top-level value stands for it.
    const binding =
      role === 'type'
        ? (scope.lookup(id.name, 'types') ?? this.top.values.get(id.name))
        : scope.lookup(id.name, 'values');
    if (binding) {
      this.bindings.set(id, binding);
      if (role === 'read' || role === 'write') binding.references.push(id);
      if (role === 'write') binding.changes = true;
    } else if (role === 'type' || role === 'typeof') {
      this.freeInTypes.push({ id, isValue: role === 'typeof' });
    } else if (id.name === 'eval') {
      this.isDynamic = true;
    } else if (id.name === 'arguments') {
      // In sloppy code, writing to `arguments[0]` changes the first parameter.
      for (let at: Scope | undefined = scope; at; at = at.parent) {
        if (!isFunction(at.node) || at.node.type === 'ArrowFunctionExpression') continue;
        for (const param of at.values.values()) param.changes = true;
        break;
      }
    }
  }

  private declare(id: t.Node, name: string, kind: BindingKind, declaration: t.Node, scope: Scope): void {
    const earlier = kind === 'type' ? scope.types.get(name) : scope.values.get(name);
    const binding = earlier ?? { name, kind, declaration, id, scope, references: [], changes: false };
    if (earlier) earlier.changes = true;
    else this.all.push(binding);
    if (kind !== 'type') {
      scope.values.set(name, binding);
      this.declared.add(name);
    }
    if (kind === 'type' || kind === 'class' || kind === 'import' || kind === 'other') scope.types.set(name, binding);
    this.bindings.set(id, binding);
    this.names.add(name);
  }

  private declareId(node: t.Node & { id?: t.Node | null }, kind: BindingKind, scope: Scope): void {
    const id = node.id && dottedName(node.id)?.root;
    if (id) this.declare(id, id.name, kind, node, scope);
  }

  private use(id: t.Identifier | t.JSXIdentifier, scope: Scope, role: Use['role']): void {
    this.names.add(id.name);
    this.uses.push({ id, scope, role });
  }

  /** Visits the children. `special` may handle one itself, and says so by returning true. */
  private children(node: t.Node, scope: Scope, special?: (child: t.Node, key: string) => boolean): void {
    forEachChild(node, (child, key) => {
      this.parents.set(child, node);
      if (special?.(child, key)) return;
      if (TYPE_KEYS.has(key)) this.type(child, scope);
      else if (key === 'id' || key === 'label' || key === 'meta') return;
      else if (!isPropertyName(node, key)) this.visit(child, scope);
    });
  }

  /** Visits a binding pattern or an assignment target, passing each name it sets to `set`. */
  private pattern(node: t.Node, scope: Scope, set: (id: t.Identifier) => void): true {
    if (node.type === 'Identifier') set(node);
    if (unwrap(node).type === 'MemberExpression') this.visit(node, scope);
    else {
      this.children(node, scope, (child, key) => {
        const isTarget = !TYPE_KEYS.has(key) && key !== 'key' && key !== 'right' && key !== 'decorators';
        return isTarget && this.pattern(child, scope, set);
      });
    }
    return true;
  }

  private assigned(node: t.Node, scope: Scope): true {
    return this.pattern(node, scope, (id) => this.use(id, scope, 'write'));
  }

  private visit(node: t.Node, scope: Scope): true {
    if (isFunction(node)) return this.function(node, scope);
    if (BLOCKS.has(node.type)) scope = new Scope(node, scope);
    switch (node.type) {
      case 'Identifier':
        this.use(node, scope, 'read');
        break;
      case 'JSXOpeningElement':
      case 'JSXClosingElement': {
        let root: t.Node = node.name;
        while (root.type === 'JSXMemberExpression') root = root.object;
        if (root.type === 'JSXIdentifier' && (root !== node.name || !/^[a-z]/.test(root.name))) {
          this.use(root, scope, 'read');
        }
        this.children(node, scope);
        break;
      }
      case 'VariableDeclarator': {
        const declaration = this.parents.get(node) as t.VariableDeclaration;
        // `declare let` describes a variable that other code may set.
        const kind = declaration.declare && declaration.kind === 'let' ? 'var' : declaration.kind;
        const declare = (id: t.Identifier): void =>
          kind === 'var'
            ? this.declare(id, id.name, 'var', node, scope.hoistTo)
            : this.declare(id, id.name, kind === 'let' ? 'let' : 'const', node, scope);
        this.children(node, scope, (child, key) => key === 'id' && this.pattern(child, scope, declare));
        break;
      }
      case 'AssignmentExpression':
      case 'UpdateExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        this.children(node, scope, (child, key) => {
          const isTarget = (key === 'left' || key === 'argument') && child.type !== 'VariableDeclaration';
          return isTarget && this.assigned(child, scope);
        });
        break;
      case 'CatchClause': {
        const declare = (id: t.Identifier): void => this.declare(id, id.name, 'var', node, scope);
        this.children(node, scope, (child, key) => key === 'param' && this.pattern(child, scope, declare));
        break;
      }
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = new Scope(node, scope);
        this.declareId(node, 'class', node.type === 'ClassDeclaration' ? scope : inner);
        this.children(node, inner);
        break;
      }
      case 'SwitchStatement': {
        const inner = new Scope(node, scope);
        this.children(node, inner, (child, key) => key === 'discriminant' && this.visit(child, scope));
        break;
      }
      case 'StaticBlock':
      case 'TSModuleBlock':
        this.children(node, new Scope(node, scope, true));
        break;
      case 'LabeledStatement':
        this.names.add(node.label.name);
        if (this.labels.includes(node.label.name)) this.nestedLabels.add(node.label.name);
        this.labels.push(node.label.name);
        this.children(node, scope);
        this.labels.pop();
        break;
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        this.declare(node.local, node.local.name, 'import', node, scope);
        break;
      case 'ExportSpecifier':
        this.parents.set(node.local, node);
        if (!(this.parents.get(node) as t.ExportNamedDeclaration).source) this.use(node.local, scope, 'read');
        break;
      case 'ExportNamespaceSpecifier':
        break;
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        this.declareId(node, 'other', scope);
        this.children(node, scope);
        break;
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        this.declareId(node, 'type', scope);
        this.type(node, scope);
        break;
      case 'TSDeclareFunction':
        this.declareId(node, 'function', scope);
        this.type(node, scope);
        break;
      case 'TSDeclareMethod':
      case 'TSIndexSignature':
      case 'TypeAlias':
      case 'OpaqueType':
      case 'InterfaceDeclaration':
        this.type(node, scope);
        break;
      default:
        if (node.type === 'CallExpression' && (node.callee as t.Identifier).name === 'require')
          this.requires.push(node);
        else if (node.type === 'YieldExpression') this.yields.push(node);
        else if (node.type === 'WithStatement') this.isDynamic = true;
        this.children(node, scope);
    }
    return true;
  }

  private function(node: t.Function, outer: Scope): true {
    this.functions.push(node);
    let around = outer;
    if (node.type === 'FunctionDeclaration') this.declareId(node, 'function', outer);
    else if (node.type === 'FunctionExpression' && node.id) {
      around = new Scope(node.id, outer);
      this.declareId(node, 'function', around);
    }
    const params = new Scope(node, around, true);
    const declare = (id: t.Identifier): void => this.declare(id, id.name, 'param', node, params);
    this.children(node, params, (child, key) => {
      if (key === 'params') return this.pattern(child, params, declare);
      if (key === 'decorators' || (key === 'key' && (node as t.ObjectMethod).computed)) return this.visit(child, outer);
      if (key !== 'body' || child.type !== 'BlockStatement') return false;
      this.children(child, new Scope(child, params, true));
      return true;
    });
    return true;
  }

  private type(node: t.Node, scope: Scope): void {
    const { typeParameters } = node as { typeParameters?: t.Node };
    if (typeParameters?.type === 'TSTypeParameterDeclaration' || TYPE_SCOPES.has(node.type)) {
      scope = new Scope(node, scope);
    }
    if (node.type === 'TSTypeParameter') this.declare(node, typeParameterName(node), 'type', node, scope);
    else if (node.type === 'TSTypeReference' || node.type === 'TSTypeQuery') {
      const isReference = node.type === 'TSTypeReference';
      const root = dottedName(isReference ? node.typeName : node.exprName)?.root;
      if (root) this.use(root, scope, isReference ? 'type' : 'typeof');
      if (isReference) this.typeReferences.push(node);
    } else if (node.type === 'TSPropertySignature' && node.computed) {
      const root = dottedName(node.key)?.root;
      if (root) this.use(root, scope, 'typeof');
    }
    forEachChild(node, (child) => {
      this.parents.set(child, node);
      this.type(child, scope);
    });
  }
}
