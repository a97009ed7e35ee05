import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const platform = {
  regex: `^(node:.*|electron|better-sqlite3.*|svelte(/.*)?|hono(/.*)?|${builtinModules.join('|')})$`,
  message: 'The solver and the formats are pure: no Node, Electron, SQLite or interface code.',
};
const layers = (names, extra = {}) => ({
  regex: `^(\\.\\./)+(${names})/`,
  message: 'Imports point one way: renderer and main to formats to solver.',
  ...extra,
});
const restrict = (files, patterns, bannedGlobals = []) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...bannedGlobals],
  },
});
const hostGlobals = ['process', 'Buffer', 'window', 'document', 'fetch', 'localStorage'];

export default ts.config(
  { ignores: ['out', 'dist', 'test-results', 'src/solver/kernels/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**', 'scripts/**/*.ts', 'bench/**/*.ts'].flatMap((glob) =>
      glob.endsWith('.ts') ? glob : [`${glob}/*.ts`, `${glob}/*.svelte`],
    ),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // The typed client needs the inferred types of the routes.
  { files: ['src/main/api/*.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  restrict(['src/solver/**/*.ts'], [platform, layers('formats|main|renderer')], hostGlobals),
  restrict(['src/formats/**/*.ts'], [platform, layers('main|renderer')], hostGlobals),
  restrict(['src/main/**/*.ts'], [layers('renderer')]),
  restrict(
    ['src/renderer/**/*.{ts,svelte}'],
    [
      layers('main', { allowTypeImports: true, message: 'The renderer takes only types from main.' }),
      { regex: '^(node:.*|electron)$', message: 'The renderer is sandboxed.' },
    ],
    ['process', 'Buffer'],
  ),
);
