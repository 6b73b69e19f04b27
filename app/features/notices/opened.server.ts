import type { Call } from '#app/platform/context.server.ts'
import { getUnreadCounts } from './bell.server.ts'
import { getUnreadId, markReadAbout } from './notices.server.ts'
import type { Opened } from './use-read.ts'

/**
 * For the loader of a kudo or a board, whose notices are read when someone opens it. If the request
 * does not prove that, they stay unread until the page is in view and says so itself.
 */
export async function readIfOpened(call: Call, userId: string, subjectId: string): Promise<Opened> {
  const { db } = call.context
  const unreadId = await getUnreadId(db, userId, subjectId)
  if (!unreadId || !isOpening(call)) return { unreadId }
  await markReadAbout(db, userId, subjectId)
  return { unread: (await getUnreadCounts(db, [userId])).get(userId) ?? 0 }
}

/** A browser also asks for a page ahead of a click, and a script also asks from a hidden tab. */
function isOpening({ request: { method, headers }, context }: Call): boolean {
  const isAhead = ['sec-purpose', 'purpose', 'x-moz'].some((name) => headers.has(name))
  const isDocument = (headers.get('sec-fetch-dest') ?? 'document') === 'document'
  return method === 'GET' && isDocument && !isAhead && !context.isForData
}
