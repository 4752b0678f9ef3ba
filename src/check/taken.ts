/** What an earlier match or `recover` has taken out of a value, so that a later match needs no arm for it. */
import type * as t from '@babel/types';
import { handlerOf, namedCases, subjectOf, type Match, type MatchArm } from '../source/matches.js';
import { tagsOf } from '../source/patterns.js';
import { isCall, isFunction, isMember, propertyName, unwrap } from '../syntax/ast.js';
import { initOf } from '../syntax/bindings.js';
import type { Checker } from './context.js';

/** Each is a list of tags, from the outside in. */
type Paths = string[][];

/** The cases that have likely been taken out of an expression whose variants are `tags`. This spares a note, and has no say in an error. */
export function takenFrom(checker: Checker, subject: t.Node, tags: string[]): Paths {
  const { scopes, analysis } = checker;
  const seen = new Set<t.Node>();

  function from(expression: t.Node | undefined): Paths {
    const node = expression && unwrap(expression);
    if (!node || seen.has(node)) return [];
    seen.add(node);
    if (node.type === 'AwaitExpression') return from(node.argument);
    if (isMember(node)) return propertyName(node) === 'value' ? below(from(node.object), ['Err']) : [];
    if (node.type === 'CallExpression' && analysis.traitsAt(node).passes) {
      const match = analysis.matches.get(node);
      const recovered = match ? namedCases(match).map((path) => ['Err', ...path]) : [];
      return [...recovered, ...from(analysis.argumentsOf(node)[0])];
    }
    const binding = scopes.bindingOf(node);
    if (!binding || binding.changes) return [];
    const { declaration, id } = binding;
    return isFunction(declaration) && declaration.params[0] === id ? givenTo(declaration) : from(initOf(binding));
  }

  /** The same for the argument of an arm, or of a callback that is given an error. */
  function givenTo(fn: t.Function): Paths {
    const call = scopes.closest(fn, isCall) as t.CallExpression | undefined;
    const match = call && analysis.matches.get(call);
    const arm = match?.arms.find((each) => unwrap(handlerOf(each)) === fn);
    if (match && arm) return inArm(match, arm);
    const takesError = call && analysis.traitsAt(call).callbackTakesError;
    return takesError ? below(from(analysis.argumentsOf(call)[0]), ['Err']) : [];
  }

  function inArm(match: Match, { pattern }: MatchArm): Paths {
    const before = from(subjectOf(match));
    const taken = [...(match.macro === 'recover' ? below(before, ['Err']) : before), ...namedCases(match)];
    if (pattern.kind !== 'cases') return taken;
    const own = pattern.paths.map(tagsOf);
    if (match.macro !== 'matchOn') return own.flatMap((path) => below(taken, path));
    // An arm of `matchOn` gets the whole value, with one of its own tags.
    return tags.flatMap((tag) => (own.flat().includes(tag) ? [] : [[tag]]));
  }

  return from(subject);
}

/** What is left of the paths that go on below `start`. */
function below(paths: Paths, start: string[]): Paths {
  return paths
    .filter((path) => path.length > start.length && start.every((tag, index) => path[index] === tag))
    .map((path) => path.slice(start.length));
}
