import js from '@eslint/js'
import hooks from 'eslint-plugin-react-hooks'
import regexp from 'eslint-plugin-regexp'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Imports run one way: server, routes, features, then pulse, ui and platform. */
const layer = (folder, forbidden) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^#(${forbidden.join('|')})/`, message: 'Imports run one way.' },
          { regex: '^\\.\\./', message: 'Reach other folders through #app/.' },
        ],
      },
    ],
  },
})

export default defineConfig(
  { ignores: ['build', 'data', 'prisma/generated', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,server,scripts,bench}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    // One slow match would hold up every other request.
    files: ['{app,server,prisma}/**/*.{ts,tsx}'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential', ignorePartial: false }],
    },
  },
  {
    // Remix infers a page's data from what its loader returns.
    files: ['app/routes/**', 'app/root.tsx'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': [
        'error',
        { allowExpressions: true, allowedNames: ['loader', 'action'] },
      ],
    },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('app/routes', ['server']),
  layer('app/features', ['server', 'app/routes']),
  layer('app/ui', ['server', 'app/routes', 'app/features']),
  layer('app/platform', ['server', 'app/routes', 'app/features', 'app/ui']),
  layer('app/pulse', ['server', 'app', 'prisma']),
)
