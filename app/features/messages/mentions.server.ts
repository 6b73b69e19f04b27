import { IS_ACTIVE } from '#app/features/people/people.server.ts'
import { nameKeyOf } from '#app/features/people/person.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { is } from '#app/platform/database/filters.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { t } from '#app/platform/language/t.ts'
import { isEastAsian } from '#app/platform/text.ts'
import type { Mention } from './message.ts'

const MAX_MENTIONED = 50
/** An @ that is not within an address, with the start of what follows on its line. */
const AT = /(?<![a-z\d_./-])[@＠](?=(\p{L}[^\n@＠]{0,100}))/giu
const MAX_TRIED = { ats: 200, ends: 10 }

type Hints = {
  /** Whom the writer picked from the list, which tells namesakes apart. */
  mentionIds: string[]
  /** The message before an edit. Its mentions stay, even if their people have been renamed. */
  old?: { message: string; mentions: Mention[] }
}

/** Each @ that is followed by a colleague's whole name. Where it could be several people, it is nobody. */
export async function findMentions(
  db: Database,
  message: string,
  { mentionIds, old }: Hints,
): Promise<Mention[]> {
  const ats = [...message.matchAll(AT)].slice(0, MAX_TRIED.ats)
  const tries = ats.map(({ index, 1: rest = '' }) => ({ start: index, names: namesStarting(rest) }))
  if (tries.length === 0) return []
  const keys = [...new Set(tries.flatMap(({ names }) => names.map(keyOf)))]
  const users = await db.users
    .where(is('nameKey', '$in', keys))
    .where(IS_ACTIVE)
    .select('_id', 'nameKey')
    .limit(1000)
    .all()
  const idsByKey = Map.groupBy(users, ({ nameKey }) => nameKey)
  const earlier = Map.groupBy(old?.mentions ?? [], ({ start, end }) =>
    old?.message.slice(start + 1, end),
  )

  const mentions: Mention[] = []
  const whoIs = (name: string): string | undefined => {
    const ids = idsByKey.get(keyOf(name))?.map(({ _id }) => _id) ?? []
    const meant = [
      ...mentionIds.filter((id) => ids.includes(id)),
      ...(earlier.get(name) ?? []).map(({ userId }) => userId),
    ]
    const unused = meant.find((id) => !mentions.some(({ userId }) => userId === id))
    return unused ?? meant[0] ?? (ids.length === 1 ? ids[0] : undefined)
  }
  for (const { start, names } of tries) {
    const name = names.findLast((each) => idsByKey.has(keyOf(each)) || earlier.has(each))
    const userId = name && whoIs(name)
    if (name && userId) mentions.push({ userId, start, end: start + 1 + name.length })
  }
  if (new Set(mentions.map(({ userId }) => userId)).size > MAX_MENTIONED)
    throw new Refusal(
      'message',
      t('A message can mention at most {max, number} people.', { max: MAX_MENTIONED }),
    )
  return mentions
}

/** Each start of the text that ends with a word, shortest first. East Asian words run on with no space. */
function namesStarting(text: string): string[] {
  const words = text.matchAll(
    isEastAsian([...text][0] ?? '') ? /\S/gu : /[\p{L}\p{M}\p{N}]{1,101}/gu,
  )
  return [...words]
    .slice(0, MAX_TRIED.ends)
    .map(({ index, 0: word }) => text.slice(0, index + word.length))
}

function keyOf(name: string): string {
  return nameKeyOf({ firstName: name, lastName: '' })
}

/** For an account that is deleted. The words stay, and lead nowhere. */
export async function forgetMentionsOf(db: Database, userId: string): Promise<void> {
  for (const name of ['kudos', 'comments'])
    await db.$mongo
      .collection<{ mentions: Mention[] }>(name)
      .updateMany({ 'mentions.userId': userId }, { $pull: { mentions: { userId } } })
}
