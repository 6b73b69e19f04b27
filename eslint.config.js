import js from '@eslint/js'
import hooks from 'eslint-plugin-react-hooks'
import regexp from 'eslint-plugin-regexp'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** A feature may import those before it, and no others. So no two can need each other. */
const FEATURES = [
  ['pictures', 'company', 'people', 'values', 'search', 'accounts', 'drafts', 'keys', 'messages'],
  ['kudos', 'reactions', 'comments', 'composer', 'boards', 'celebrations'],
  ['notifications', 'feed', 'wall', 'insights'],
  ['channels', 'chat', 'mail', 'status'],
  ['slack', 'review', 'checklist'],
  ['admin', 'profile', 'staff', 'export', 'sso', 'scim', 'api', 'api-v1', 'shell'],
].flat()

/** Holds a folder to the `#` imports that start with one of these paths. */
const mayImport = (
  folder,
  allowed,
  message = 'Imports run one way: see docs/architecture.md.',
) => ({
  files: [`${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: allowed.length > 0 ? `^#(?!(${allowed.join('|')})/)` : '^#', message },
          { regex: '^\\.\\./', message: 'Reach other folders through #app/.' },
        ],
      },
    ],
  },
})

const BELOW_FEATURES = ['app/live', 'app/ui', 'app/platform', 'app/pulse', 'prisma', 'generated']
const IN_ORDER = 'A feature may import only those before it in FEATURES, in eslint.config.js.'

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
  mayImport('app/routes', ['app/routes', 'app/features', ...BELOW_FEATURES]),
  mayImport('app/features', BELOW_FEATURES, IN_ORDER),
  FEATURES.map((name, place) => {
    const earlier = FEATURES.slice(0, place + 1).map((each) => `app/features/${each}`)
    return mayImport(`app/features/${name}`, [...earlier, ...BELOW_FEATURES], IN_ORDER)
  }),
  mayImport('app/live', BELOW_FEATURES),
  mayImport('app/ui', ['app/ui', 'app/platform']),
  mayImport('app/platform', ['app/platform', 'app/pulse', 'prisma']),
  mayImport('app/pulse', []),
)
