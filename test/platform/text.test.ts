import { expect, test } from 'vitest'
import { text } from '#app/platform/http/fields.server.ts'

const message = text('Message', { max: 2000, isMultiline: true })
const FAMILY = '👨‍👩‍👧‍👦'

test('an Office soft break is a line break', () =>
  expect(message.parse('Great launch\vThank\u2028you')).toBe('Great launch\nThank\nyou'))

test.each([
  ['1,995 letters and a family', 'x'.repeat(1995) + FAMILY, undefined],
  ['2,000 families', FAMILY.repeat(2000), undefined],
  ['2,001 flags', '🇫🇷'.repeat(2001), 'at most 2,000 characters.'],
  ['one letter under 40,000 accents', `a${'\u0301'.repeat(40_000)}`, 'in 64,000 bytes'],
])('a limit counts what people see: %s', (_, typed, fault) =>
  expect(message.safeParse(typed).error?.issues[0].message).toEqual(
    fault && expect.stringContaining(fault),
  ),
)
