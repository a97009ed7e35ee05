import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { noCycles } from './scripts/support/no-cycles.js';

const platform = {
  regex: `^(node:.*|electron|better-sqlite3.*|svelte(/.*)?|hono(/.*)?|${builtinModules.join('|')})$`,
  message: 'The solver and the formats are pure: no Node, Electron, SQLite or interface code.',
};
const layers = (names, extra = {}) => ({
  regex: `^(\\.\\./)+(solver/)?(${names})[/.]`,
  message: 'Imports point one way: renderer and main, phantom, formats, design, methods, analysis, model, numerics.',
  ...extra,
});
const restrict = (files, patterns, bannedGlobals = []) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-globals': ['error', ...bannedGlobals],
  },
});
/** From the lowest up. */
const SOLVER_LAYERS = ['numerics', 'model', 'analysis', 'methods'];
const SOLVER_TOP = 'design|advice|match|index';
const ABOVE_SOLVER = 'formats|phantom|protocol|main|renderer';
const hostGlobals = ['process', 'Buffer', 'window', 'document', 'fetch', 'localStorage'];

export default ts.config(
  { ignores: ['out', 'dist', 'test-results', 'src/solver/numerics/kernels/generated'] },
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
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  // The typed client needs the inferred types of the routes.
  { files: ['src/main/api/*.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['src/**/*.{ts,svelte}'],
    plugins: { local: { rules: { 'no-cycles': noCycles } } },
    rules: { 'local/no-cycles': 'error' },
  },
  restrict(['src/solver/**/*.ts'], [platform, layers(ABOVE_SOLVER)], hostGlobals),
  ...SOLVER_LAYERS.map((layer, k) =>
    restrict(
      [`src/solver/${layer}/**/*.ts`],
      [platform, layers([...SOLVER_LAYERS.slice(k + 1), SOLVER_TOP, ABOVE_SOLVER].join('|'))],
      hostGlobals,
    ),
  ),
  restrict(['src/formats/**/*.ts'], [platform, layers('phantom|protocol|main|renderer')], hostGlobals),
  restrict(['src/{phantom,protocol}/**/*.ts'], [platform, layers('main|renderer')], hostGlobals),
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
