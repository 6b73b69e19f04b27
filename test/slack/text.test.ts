import { expect, test } from 'vitest'
import { splitRecipients, splitValues } from '#app/features/channels/commands/words.server.ts'
import { loadEmoji } from '#app/features/channels/slack/emoji.server.ts'
import { piecesOf, withoutGroups } from '#app/features/channels/slack/text.server.ts'
import entries from '../../scripts/emoji/emoji.json' with { type: 'json' }

const plain = (pieces) => pieces.map(({ label }) => label).join('')

test.each([
  ['R&amp;D &lt;3 &amp;lt; &lt;!channel&gt;', 'R&D <3 &lt; <!channel>'],
  ['<https://example.com/?a=1&amp;b=:tada:>', 'https://example.com/?a=1&b=:tada:'],
  ['<http://example.com|example.com>', 'http://example.com'],
  ['<https://example.com/1|the plan | draft>', 'the plan | draft (https://example.com/1)'],
  ['<mailto:bo@example.com|bo@example.com> <tel:+1555>', 'bo@example.com +1555'],
  ['<#C024BE7LR|general> <#C024BE7LR|> <@U024BE7LH|bob>', '#general #channel @bob'],
  [
    '<!here|@here> <!everyone> <!subteam^SAZ94GDB8|@ops> <!subteam^S1>',
    '@here @everyone @ops @group',
  ],
  ['<!date^1392734382^{date}|18 February>', '18 February'],
  [':tada::+1::skin-tone-3: :flag-de: :our_logo: 10:100:3', '🎉👍🏼 🇩🇪 :our_logo: 10:100:3'],
])('%s reads as %s', async (markup, text) => {
  expect(plain(await piecesOf(markup))).toBe(text)
})

test('each name in the data set that Slack uses gives its emoji, in each tone that one person has', async () => {
  const withEmoji = await loadEmoji()
  const glyphOf = (unified) =>
    String.fromCodePoint(...unified.split('-').map((it) => parseInt(it, 16)))
  const wrong = entries.flatMap(({ unified, names, tones = [] }) => {
    const toned =
      tones.length === 5
        ? tones.map((it, n) => [`:${names[0]}::skin-tone-${n + 2}:`, glyphOf(it)])
        : []
    const all = [...names.map((name) => [`:${name}:`, glyphOf(unified)]), ...toned]
    return all.filter(([code, glyph]) => withEmoji(code) !== glyph)
  })
  expect(wrong).toEqual([])
})

test.each([
  ['<@A|a>, <@B|b> and <@C> &amp; <@A> for <@D|d>’s launch', 'A B C', ' for @d’s launch'],
  ['<@A|a> android work', 'A', ' android work'],
  ['Thanks <@A|a> and <@B|b>!', 'A B', 'Thanks @a and @b!'],
])('%s thanks %s', async (markup, ids, text) => {
  const { userIds, rest } = splitRecipients(await piecesOf(markup))
  expect([userIds.join(' '), plain(rest)]).toEqual([ids, text])
})

test.each([
  '<@A|a> @bob thanks',
  '<@A|a> and <!subteam^S1|@ops> thanks',
  '<!channel> thanks <@A|a>',
  'thanks all',
])('%s is refused, since someone would be left out', async (markup) => {
  const pieces = await piecesOf(markup)
  expect(() => splitRecipients(pieces)).toThrow(/not one person|whom to thank/)
})

test.each([
  [' for the launch #teamwork #Customer-Care ', 'for the launch', ['1', '2']],
  [': such #teamwork in #42 #craft #teamwork #yolo', 'such #teamwork in #42 #craft #yolo', ['1']],
  ['see https://example.com/#teamwork', 'see https://example.com/#teamwork', []],
])('the values in “%s”', (text, message, valueIds) => {
  const values = ['Teamwork', 'Customer care', 'Craft'].map((name, n) => ({
    id: `${n + 1}`,
    name,
    isRetired: n === 2,
  }))
  expect(splitValues(text, values)).toEqual({ message, valueIds })
})

test('text that is handed back keeps its people, and calls no channel', () => {
  expect(withoutGroups('<@A|a> <!channel> &lt;3')).toBe('<@A|a> @channel &lt;3')
})
