import js from '@eslint/js'
import lingui from 'eslint-plugin-lingui'
import hooks from 'eslint-plugin-react-hooks'
import regexp from 'eslint-plugin-regexp'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** A feature may import those before it, and no others. So no two can need each other. */
const FEATURES = [
  ['company', 'people', 'accounts', 'kudos', 'boards', 'feed', 'wall', 'insights'],
  ['notices', 'channels', 'api', 'audit-log', 'admin', 'staff', 'personal-data', 'shell'],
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
          { regex: allowed.length > 0 ? `^#(?!(${allowed.join('|')})/|language$)` : '^#', message },
          { regex: '^\\.\\./', message: 'Reach other folders through #app/.' },
        ],
      },
    ],
  },
})

const BELOW_LIB = ['app/live', 'app/ui', 'app/platform', 'app/pulse', 'prisma', 'generated']
const BELOW_FEATURES = ['app/lib', ...BELOW_LIB]
const IN_ORDER = 'A feature may import only those before it in FEATURES, in eslint.config.js.'

/** These speak to programs and operators, in English, or hold words that are read and not shown. */
const UNTRANSLATED = [
  'app/routes/{api,scim}/**',
  'app/features/api/{*,pulse/*,v1/*}',
  'app/features/staff/scim/*',
  'app/features/*/{export,own-export}.server.ts',
  'app/features/*/personal-data.server.ts',
  'app/features/personal-data/{models,own-data}.server.ts',
  'app/features/staff/*/{date-columns,headings,marks,row-mark}.server.ts',
]

/** Syntax that packs several steps into one expression. */
const COMPRESSED = [
  { selector: 'SequenceExpression', message: 'Write one statement for each step.' },
  {
    selector: ':not(ExpressionStatement) > UnaryExpression[operator=void]',
    message: 'Write this as a statement, and return nothing.',
  },
  {
    selector:
      ':not(ExpressionStatement) > :matches(AssignmentExpression, UpdateExpression):not(ForStatement > .init, ForStatement > .update)',
    message: 'Give this assignment a statement of its own.',
  },
  {
    selector:
      ':matches(SpreadElement, JSXSpreadAttribute) > :matches(ObjectExpression, ArrayExpression)',
    message: 'Write these items in place, without the spread.',
  },
]

export default defineConfig(
  { ignores: ['build', 'data', 'prisma/generated', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-restricted-syntax': ['error', ...COMPRESSED],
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
  {
    files: ['app/{features,lib,routes,ui,live/browser,platform/http}/**', 'app/root.tsx'],
    ignores: UNTRANSLATED,
    plugins: { lingui },
    rules: {
      'lingui/no-unlocalized-strings': [
        'error',
        {
          // Outside JSX, text is what starts with a capitalised word.
          ignore: ['^(?![A-Z][a-z’]+([ ,.:!?…]|$))', '^(Kudos|Slack|Entra|Refusal)$'],
          ignoreFunctions: [
            't',
            'msg',
            'says',
            'rich',
            '*Error',
            'log.*',
            '*.log.*',
            '*.headers.*',
            '*.includes',
            '*.startsWith',
            '*.endsWith',
            '*.redact',
            'sharedReads.get',
            '*.sharedReads.get',
            'known.get',
          ],
          ignoreNames: ['model', 'modelName', 'type', 'weight'],
        },
      ],
      'no-restricted-syntax': [
        'error',
        // This list replaces the one above, so it must repeat it.
        ...COMPRESSED,
        {
          selector:
            'JSXText[value=/[A-Za-z]{2}/]:not(JSXElement[openingElement.name.name=code] > *)',
          message: 'Mark this text for translation: see docs/languages.md.',
        },
        {
          selector:
            'JSXAttribute[name.name=/^(alt|aria-label|hint|label|placeholder|title)$/] > Literal[value=/[A-Za-z]/][value!=Entra]',
          message: 'Mark this text for translation: see docs/languages.md.',
        },
        {
          selector: 'CallExpression[callee.name=/^(t|rich)$/]:not(:function *)',
          message: 'This would be translated once, before there is a reader. Use msg or says.',
        },
      ],
    },
  },
  mayImport('app/routes', ['app/routes', 'app/features', ...BELOW_FEATURES]),
  mayImport('app/features', BELOW_FEATURES, IN_ORDER),
  FEATURES.map((name, place) => {
    const earlier = FEATURES.slice(0, place + 1).map((each) => `app/features/${each}`)
    return mayImport(`app/features/${name}`, [...earlier, ...BELOW_FEATURES], IN_ORDER)
  }),
  mayImport('app/lib', BELOW_FEATURES),
  mayImport('app/live', BELOW_LIB),
  mayImport('app/ui', ['app/ui', 'app/platform']),
  mayImport('app/platform', ['app/platform', 'app/pulse', 'prisma', 'generated']),
  mayImport('app/pulse', []),
)
