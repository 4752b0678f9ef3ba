/** Everything that one file says on its own: its scopes, macro uses, blocks, enums and exports. */
import type * as t from '@babel/types';
import { inSourceOrder, type Diagnostic, type SourceFile } from '../diagnostics.js';
import {
  annotatedType,
  dottedName,
  isCast,
  isMember,
  keyOf,
  propertyName,
  requiredModule,
  spanOf,
  uninstrumented,
} from '../syntax/ast.js';
import type { Binding } from '../syntax/bindings.js';
import { Scopes } from '../syntax/scopes.js';
import { parseTemplate } from '../template/parser.js';
import { importedName } from '../template/types.js';
import { findBlocks, type TryBlock } from './blocks.js';
import { collectExports } from './exports.js';
import { MACRO_SOURCES, MacroUses, type MacroName } from './macros.js';
import { refOfImport, type EnumDeclaration, type Module, type Ref } from './module.js';

export class Analysis {
  readonly errors: Diagnostic[] = [];
  readonly scopes: Scopes;
  readonly uses: MacroUses;
  readonly blocks: TryBlock[];
  readonly module: Module;
  readonly enums = new Map<t.Node, EnumDeclaration>();
  private readonly refs = new Map<Binding, Ref | undefined>();

  constructor(
    readonly file: SourceFile,
    readonly program: t.Program,
    sources: readonly string[] = MACRO_SOURCES,
  ) {
    this.scopes = new Scopes(program);
    this.uses = new MacroUses(file, program, this.scopes, sources, this.errors);
    this.blocks = findBlocks(file, this.scopes, this.uses, this.errors);
    this.module = { file, enums: [], locals: new Map(), exports: new Map(), stars: [], isCommonJs: false };

    for (const [node, name] of this.uses.calls)
      if (name === 'partialEnum') this.declare(node as t.TaggedTemplateExpression);
    for (const [node, declaration] of this.enums) {
      declaration.holes = (node as t.TaggedTemplateExpression).quasi.expressions.map((hole) => this.refOf(hole));
    }
    this.module.enums = inSourceOrder(this.enums.values());
    collectExports(this);
  }

  /** The macro that a node calls. */
  macroAt(node: t.Node): MacroName | undefined {
    return this.uses.calls.get(node);
  }

  /** Where an expression or a type name leads. Undefined for anything that could change or is computed. */
  refOf(expression: t.Node): Ref | undefined {
    const node = uninstrumented(expression);
    const declaration = this.enums.get(node);
    if (declaration) return { kind: 'enum', declaration, path: [] };
    const specifier = requiredModule(node);
    if (specifier !== undefined) return { kind: 'module', specifier, path: [] };
    if (isMember(node)) return extend(this.refOf(node.object), propertyName(node));

    const dotted = dottedName(node);
    if (!dotted) return undefined;
    const binding = this.scopes.bindingOf(dotted.root);
    const root: Ref | undefined = binding
      ? this.refOfBinding(binding)
      : { kind: 'global', name: dotted.root.name, path: [] };
    return dotted.path.reduce(extend, root);
  }

  refOfBinding(binding: Binding): Ref | undefined {
    if (!this.refs.has(binding)) {
      this.refs.set(binding, undefined); // ends `const a = b, b = a`
      const local: Ref = { kind: 'local', name: binding.name, path: [] };
      this.refs.set(binding, this.follow(binding) ?? (binding.scope === this.scopes.top ? local : undefined));
    }
    return this.refs.get(binding);
  }

  private follow({ declaration, changes, id }: Binding): Ref | undefined {
    if (changes) return undefined;
    const holder = this.scopes.parentOf(declaration);
    if (holder?.type === 'ImportDeclaration') return refOfImport(importedName(holder, declaration));
    if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined;
    const ref = this.refOf(declaration.init);
    if (ref?.kind === 'global' || ref?.kind === 'local') return undefined;
    const isRetyped =
      isCast(declaration.init) ||
      annotatedType((declaration.id as t.Identifier).typeAnnotation)?.type === 'TSAnyKeyword';
    if (isRetyped && ref?.kind === 'enum' && !this.enums.has(uninstrumented(declaration.init))) return undefined;
    if (isRetyped && ref?.kind === 'module' && ref.path.length > 0) return undefined;
    if (declaration.id === id) return ref;
    const property = this.scopes.parentOf(id)!;
    return this.scopes.parentOf(property) === declaration.id ? extend(ref, keyOf(property)) : undefined;
  }

  private declare(node: t.TaggedTemplateExpression): void {
    const { template, errors } = parseTemplate(this.file, node.quasi);
    this.errors.push(...errors);
    const { outer, parent } = this.scopes.placeOf(node);
    const id = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id : undefined;
    const isTopLevel = !!id && this.scopes.bindingOf(id)?.scope === this.scopes.top;
    const hasTypeArguments = !!(node.typeParameters ?? (node as { typeArguments?: unknown }).typeArguments);
    this.enums.set(node, {
      module: this.module,
      name: id?.name,
      span: spanOf(this.file, id ?? node.tag),
      template,
      broken: errors.length > 0,
      holes: [],
      isTopLevel,
      isAnnotated: !!id?.typeAnnotation || hasTypeArguments || outer.type === 'TSAsExpression',
      hasOwnType: isTopLevel && this.scopes.top.types.has(id.name),
    });
  }
}

function extend(ref: Ref | undefined, name: string | undefined): Ref | undefined {
  return ref && name !== undefined ? { ...ref, path: [...ref.path, name] } : undefined;
}
