import { defineConfig } from '@lingui/cli'
import { formatter } from '@lingui/format-po'
import { LANGUAGE_CODES } from './app/platform/language/languages.ts'
import { findMessages } from './scripts/messages/find.ts'

export default defineConfig({
  sourceLocale: 'en',
  locales: LANGUAGE_CODES.filter((code) => code !== 'en'),
  catalogs: [{ path: 'locales/{locale}', include: ['app', 'server'] }],
  // With line numbers, nearly every edit of the code would change the catalogues.
  format: formatter({ lineNumbers: false, explicitIdAsDefault: true }),
  orderBy: 'messageId',
  // Lingui's macros need a compiler, and plain Node runs much of this code.
  extractors: [
    {
      match: (file) => /\.tsx?$/.test(file),
      extract: (file, code, add) => {
        for (const { id, line } of findMessages(file, code)) add({ id, origin: [file, line] })
      },
    },
  ],
})
