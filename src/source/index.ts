/** One file, read: its tree's analysis, where its names lead, and the module that it offers to other files. */
import type * as t from '@babel/types';
import { inSourceOrder, type Diagnostic } from '../diagnostics.js';
import { isPlanned, ownVariants, type Template } from '../model.js';
import { Copier } from '../parse/schema-copies.js';
import { spanOf, typeArgumentsOf } from '../syntax/ast.js';
import { parseTemplate } from '../template/parser.js';
import { TemplateText } from '../template/text.js';
import type { Analysis } from './analysis.js';
import { collectExports } from './exports.js';
import { collectJsDocImports } from './jsdoc.js';
import { collectLocals } from './locals.js';
import { kindOfHole, type EnumDeclaration, type Module } from './module.js';
import { Refs } from './refs.js';

export interface Source {
  analysis: Analysis;
  refs: Refs;
  module: Module;
}

/** `known` is what an earlier reading of the same text gave. Reusing it leaves each enum with one identity. */
export function readSource(analysis: Analysis, known?: Module): Source {
  const enums = new Map<t.Node, EnumDeclaration>();
  const refs = new Refs(analysis, enums);
  if (known) {
    const byOffset = enumsByOffset(known);
    for (const node of analysis.templates) enums.set(node, byOffset.get(node.start!)!);
    return { analysis, refs, module: known };
  }

  const { file, firstImport } = analysis;
  const module: Module = {
    file,
    macroImport: firstImport && spanOf(file, firstImport),
    errors: [...analysis.errors],
    enums: [],
    locals: new Map(),
    namespaces: new Set(),
    exports: new Map(),
    typeExports: new Map(),
    stars: [],
    isCommonJs: false,
  };
  for (const node of analysis.templates) enums.set(node, declare(analysis, module, node));
  for (const [node, declaration] of enums)
    declaration.holes = (node as t.TaggedTemplateExpression).quasi.expressions.map((hole) => refs.of(hole));
  module.enums = inSourceOrder(enums.values());
  collectLocals(module, analysis, refs);
  collectJsDocImports(module);
  collectExports(module, analysis, refs);
  const copier = new Copier(analysis);
  for (const [node, declaration] of enums) {
    const { expressions } = (node as t.TaggedTemplateExpression).quasi;
    for (const { schema, payload } of ownVariants(declaration.template)) {
      if (schema) declaration.schemas.set(schema.index, copier.copy(expressions[schema.index]!));
      if (payload.kind === 'single' && payload.class && kindOfHole(declaration, payload.class) === 'schema')
        payload.class = undefined;
    }
  }
  return { analysis, refs, module };
}

function enumsByOffset({ enums }: Module): Map<number, EnumDeclaration> {
  return new Map(enums.map((declaration) => [declaration.offset, declaration]));
}

function declare({ file, scopes }: Analysis, module: Module, node: t.TaggedTemplateExpression): EnumDeclaration {
  const { template, errors } = parseTemplate(file, node.quasi);
  module.errors.push(...errors);
  const { outer, parent } = scopes.placeOf(node);
  const id = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id : undefined;
  const isTopLevel = !!id && scopes.bindingOf(id)?.scope === scopes.top;
  return {
    module,
    name: id?.name,
    span: spanOf(file, id ?? node.tag),
    offset: node.start!,
    template,
    broken: errors.length > 0,
    holes: [],
    schemas: new Map(),
    isTopLevel,
    hidden: new Set(
      isTopLevel || !isPlanned(template)
        ? []
        : scopes.all.flatMap((binding) => (binding.scope === scopes.top ? [] : binding.name)),
    ),
    isAnnotated: !!id?.typeAnnotation || typeArgumentsOf(node).length > 0 || outer.type === 'TSAsExpression',
  };
}

/** The templates of a tree that another tool may have changed. Those that `module` has too are not parsed again. */
export function templatesOf(analysis: Analysis, module: Module, errors: Diagnostic[]): Map<t.Node, Template> {
  const byOffset = enumsByOffset(module);
  const { file } = analysis;
  return new Map(
    analysis.templates.map((node): [t.Node, Template] => {
      const known = module.file.text === file.text ? byOffset.get(node.start!)?.template : undefined;
      if (known?.text === new TemplateText(file, node.quasi).text) return [node, known];
      const parsed = parseTemplate(file, node.quasi);
      errors.push(...parsed.errors);
      return [node, parsed.template];
    }),
  );
}
