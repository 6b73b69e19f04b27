import { MAX_INVITEES } from '#app/features/boards/board.ts'
import { IS_OPEN } from '#app/features/boards/boards.server.ts'
import { createBoard } from '#app/features/boards/start.server.ts'
import { reminderTime } from '#app/features/boards/times.server.ts'
import { deleteBoard } from '#app/features/boards/write.server.ts'
import { getCompany } from '#app/features/company/company.server.ts'
import { getMembers } from '#app/features/people/departments.server.ts'
import { type Database, isDuplicate, type Row } from '#app/platform/database/db.server.ts'
import { allOf, type Filter, idIn, is } from '#app/platform/database/filters.server.ts'
import { withLock } from '#app/platform/database/locks.server.ts'
import { dayOf } from '#app/platform/time-zones.ts'
import { datesAround, isOpenOn } from './calendar.server.ts'
import { getWanted, MOST, type Wanted } from './wanted.server.ts'

type Key = Pick<Row<'Board'>, 'recipientId' | 'occasion' | 'year'>
type Standing = Key & Pick<Row<'Board'>, '_id' | 'title' | 'deliverAt'>
type Moment = { now: Date; today: string; timeZone: string }
type Step = () => Promise<unknown>

/**
 * Makes the open celebration boards match people's dates and choices: it opens, moves and withdraws.
 * It is safe to repeat. The lock keeps an older look from opening what a newer one has withdrawn.
 */
export async function arrangeCelebrations(db: Database, now = new Date()): Promise<void> {
  if ((await planSteps(db, now)).length === 0) return
  await withLock(db, 'celebrations', async () => {
    for (const step of await planSteps(db, now)) await step()
  })
}

async function planSteps(db: Database, now: Date): Promise<Step[]> {
  const company = await getCompany(db)
  const moment = { now, today: dayOf(now, company.timeZone), timeZone: company.timeZone }
  const { years, monthDays } = datesAround(moment.today)
  const open = await getStanding(db, IS_OPEN)
  const wanted = await getWanted(db, company, {
    monthDays,
    userIds: open.map(({ recipientId }) => recipientId),
    // An outage may have left the last year's board open.
    years: [Math.min(...years) - 1, ...years],
  })
  const theirs = allOf(idIn(wanted.keys(), 'recipientId'), is('year', '$in', years))
  const made = new Set((await getStanding(db, theirs)).map(keyOf))
  const missing = [...wanted.values()]
    .flat()
    .filter((each) => isOpenOn(moment.today, each) && !made.has(keyOf(each)))

  return [
    ...open.flatMap((board) => stepToMend(db, board, wanted.get(board.recipientId), moment) ?? []),
    ...missing.map((each) => () => openBoard(db, each, moment)),
  ]
}

function stepToMend(
  db: Database,
  board: Standing,
  theirs: Wanted[] | undefined,
  { now, today, timeZone }: Moment,
): Step | undefined {
  // Someone who is not found may be on their way, in a restore. A deletion takes its boards by itself.
  if (!theirs) return undefined
  const wanted = theirs.find((each) => keyOf(each) === keyOf(board))
  // With its time unchanged, one that is overdue has met an outage, and is still to be delivered.
  const isSameTime = Number(wanted?.deliverAt) === Number(board.deliverAt)
  if (!wanted || !(isSameTime || isOpenOn(today, wanted)))
    return () => deleteBoard(db, board._id, IS_OPEN)

  const { title, deliverAt } = wanted
  if (isSameTime && title === board.title) return undefined
  const changes = { title, deliverAt, remindAt: reminderTime(deliverAt, timeZone, now) }
  return () => db.boards.where({ _id: board._id }).where(IS_OPEN).update(changes)
}

async function openBoard(db: Database, wanted: Wanted, { now, timeZone }: Moment): Promise<void> {
  const { department, day, ...board } = wanted
  const members = department ? await getMembers(db, department, MAX_INVITEES) : []
  const inviteeIds = members.map(({ id }) => id).filter((id) => id !== board.recipientId)
  try {
    await createBoard(db, {
      ...board,
      inviteeIds,
      remindAt: reminderTime(board.deliverAt, timeZone, now),
    })
  } catch (error) {
    if (!isDuplicate(error)) throw error
  }
}

function getStanding(db: Database, which: Filter): PromiseLike<Standing[]> {
  return db.boards
    .where(allOf(which, is('year', '$gt', 0)))
    .select('_id', 'recipientId', 'occasion', 'year', 'title', 'deliverAt')
    .limit(MOST)
    .all()
}

function keyOf({ recipientId, occasion, year }: Key): string {
  return `${recipientId} ${occasion} ${year}`
}
