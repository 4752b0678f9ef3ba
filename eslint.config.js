const js = require('@eslint/js');
const { defineConfig, globalIgnores } = require('eslint/config');
const globals = require('globals');
const partialEnum = require('partial-enum/eslint');
const tseslint = require('typescript-eslint');

module.exports = defineConfig(
  globalIgnores(['**/dist', '**/build', '**/coverage', '**/.next', '**/*.enum.gen.*', '**/next-env.d.ts']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx,mts,cts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Only a namespace can add members to a declared function.
  { files: ['src/api/**'], rules: { '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }] } },
  { files: ['__tests__/**'], languageOptions: { globals: { ...globals.jest, nativeRequire: 'readonly' } } },
  {
    files: ['examples/vite/**', '__tests__/toolchains/projects/plain-js/**'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['examples/**/*.{ts,tsx}'], extends: [partialEnum.configs.recommended] },
  // Its sibling is found only once that workspace is installed.
  { files: ['examples/library/workspace/app/**'], rules: { 'partial-enum/notes': 'off' } },
  // A block that never propagates has no `yield`, and is still a block.
  { files: ['__tests__/**', 'examples/**'], rules: { 'require-yield': 'off' } },
);
