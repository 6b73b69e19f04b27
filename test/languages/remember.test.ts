import { expect, test } from 'vitest'
import { formatAgo } from '#app/platform/language/formats.ts'
import { t } from '#app/platform/language/t.ts'
import { inLanguage } from '#language'

test('remembered words are kept apart by language and by count', () => {
  const words = (language, count) =>
    inLanguage(language, () => [
      t('{count, plural, one {# comment} other {# comments}}', { count }),
      formatAgo(count, 'day'),
    ])
  expect(words('en', 1)).toEqual(['1 comment', '1 day ago'])
  expect(words('en', 2)).toEqual(['2 comments', '2 days ago'])
  expect(words('de', 2)).toEqual(['2 Kommentare', 'vor 2 Tagen'])
  expect(words('en', 2)).toEqual(['2 comments', '2 days ago'])
})
