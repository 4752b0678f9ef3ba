/** The plugin for ESLint's flat config, and for oxlint. */
import { findingsRule } from './findings.js';
import { mustUseResult } from './must-use-result.js';
import type { Rule } from './rule.js';

interface Plugin {
  meta: { name: string; version: string };
  rules: Record<'check' | 'notes' | 'must-use-result', { create(context: unknown): Record<string, never> }>;
  configs: { recommended: { name: string; plugins: Record<string, object>; rules: Record<string, 'error' | 'warn'> } };
}

const rules: Record<keyof Plugin['rules'], Rule> = {
  check: findingsRule('Reports what fails `partial-enum check`.', (severity) => severity !== 'note'),
  notes: findingsRule(
    'Reports what `partial-enum check` finds likely, but cannot prove.',
    (severity) => severity === 'note',
  ),
  'must-use-result': mustUseResult,
};

// ESLint's cache is keyed by the version.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { name, version } = require('partial-enum/package.json') as Plugin['meta'];
const plugin = { meta: { name, version }, rules } as unknown as Plugin;
plugin.configs = {
  recommended: {
    name: 'partial-enum/recommended',
    plugins: { 'partial-enum': plugin },
    rules: { 'partial-enum/check': 'error', 'partial-enum/notes': 'warn', 'partial-enum/must-use-result': 'error' },
  },
};

declare const exports: Partial<Plugin>;
// Node finds the names that an ES module may import by looking for such lines.
exports.meta = plugin.meta;
exports.rules = plugin.rules;
exports.configs = plugin.configs;

export = plugin;
