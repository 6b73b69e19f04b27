import { MAX_INVITEES } from '#app/features/boards/board.ts'
import { IS_OPEN } from '#app/features/boards/boards.server.ts'
import { MORNING_HOUR, reminderTime } from '#app/features/boards/times.server.ts'
import { createBoard, deleteBoard } from '#app/features/boards/write.server.ts'
import { getCompany } from '#app/features/company/company.server.ts'
import { getMembers } from '#app/features/people/departments.server.ts'
import { type Database, isDuplicate, type Row } from '#app/platform/database/db.server.ts'
import { allOf, anyOf, type Filter, idIn, is } from '#app/platform/database/filters.server.ts'
import { withLock } from '#app/platform/database/locks.server.ts'
import { dayOf, instantOf } from '#app/platform/time-zones.ts'
import {
  type Celebration,
  celebrationOf,
  datesAround,
  FIRST_START_YEAR,
  isOpenOn,
  OCCASIONS,
} from './calendar.ts'
import { DATE_FIELDS, toDates } from './dates.server.ts'

type Wanted = Celebration & { userId: string; department: string | null; deliverAt: Date }
type Standing = Pick<
  Row<'Board'>,
  '_id' | 'recipientId' | 'occasion' | 'year' | 'title' | 'deliverAt'
>
type Step = () => Promise<unknown>

/** Far more than a company of 50,000 has in ten days. */
const MOST = 20_000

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
  const { timeZone } = company
  const today = dayOf(now, timeZone)
  const { years, monthDays } = datesAround(today)
  const open = await getStanding(db, IS_OPEN)
  const users = await db.users
    .where(
      anyOf(
        havingDates(monthDays, Math.max(...years)),
        idIn(open.map(({ recipientId }) => recipientId)),
      ),
    )
    .select('_id', 'department', 'deactivatedAt', ...DATE_FIELDS)
    .limit(MOST)
    .all()

  const isOn = {
    BIRTHDAY: company.celebratesBirthdays,
    ANNIVERSARY: company.celebratesAnniversaries,
  }
  const allYears = new Set([...years, ...open.flatMap(({ year }) => year ?? [])])
  const wanted = new Map<string, Wanted>()
  for (const user of users.filter(({ deactivatedAt }) => !deactivatedAt)) {
    for (const occasion of OCCASIONS.filter((each) => isOn[each])) {
      for (const year of allYears) {
        const celebration = celebrationOf(toDates(user), occasion, year)
        if (!celebration) continue
        const deliverAt = new Date(instantOf(celebration.day, timeZone, MORNING_HOUR))
        wanted.set(keyOf(user._id, occasion, year), {
          ...celebration,
          userId: user._id,
          department: user.department,
          deliverAt,
        })
      }
    }
  }

  const made = await getStanding(
    db,
    allOf(
      idIn(
        users.map(({ _id }) => _id),
        'recipientId',
      ),
      is('year', '$in', years),
    ),
  )
  const taken = new Set(
    made.map(({ recipientId, occasion, year }) => keyOf(recipientId, occasion, year)),
  )
  // Someone who is not found may be on their way, in a restore. A deletion takes its boards by itself.
  const found = new Set(users.map(({ _id }) => _id))
  const changes = open
    .filter(({ recipientId }) => found.has(recipientId))
    .flatMap((board): Step | [] => {
      const celebration = wanted.get(keyOf(board.recipientId, board.occasion, board.year))
      // With its time unchanged, one that is overdue has met an outage, and is still to be delivered.
      const isSameTime = Number(celebration?.deliverAt) === Number(board.deliverAt)
      if (!celebration || !(isSameTime || isOpenOn(today, celebration)))
        return () => deleteBoard(db, board._id, IS_OPEN)
      const { title, deliverAt } = celebration
      if (isSameTime && title === board.title) return []
      const remindAt = reminderTime(deliverAt, timeZone, now)
      return () =>
        db.boards.where({ _id: board._id }).where(IS_OPEN).update({ title, deliverAt, remindAt })
    })
  const openings = [...wanted]
    .filter(([key, celebration]) => !taken.has(key) && isOpenOn(today, celebration))
    .map(
      ([, celebration]) =>
        () =>
          openBoard(db, celebration, reminderTime(celebration.deliverAt, timeZone, now)),
    )
  return [...changes, ...openings]
}

function keyOf(userId: string, occasion: unknown, year: number | null): string {
  return `${userId} ${occasion} ${year}`
}

/** Start dates are listed for every year, so that their index can be used. */
function havingDates(monthDays: string[], lastYear: number): Filter {
  const starts = Array.from({ length: lastYear - FIRST_START_YEAR }, (_, n) =>
    monthDays.map((monthDay) => `${FIRST_START_YEAR + n}-${monthDay}`),
  )
  return anyOf(is('birthday', '$in', monthDays), is('startDate', '$in', starts.flat()))
}

function getStanding(db: Database, which: Filter): PromiseLike<Standing[]> {
  return db.boards
    .where(allOf(which, is('year', '$gt', 0)))
    .select('_id', 'recipientId', 'occasion', 'year', 'title', 'deliverAt')
    .limit(MOST)
    .all()
}

async function openBoard(db: Database, wanted: Wanted, remindAt: Date | null): Promise<void> {
  const { userId: recipientId, department, occasion, year, title, deliverAt } = wanted
  const members = department ? await getMembers(db, department, MAX_INVITEES) : []
  const inviteeIds = members.map(({ id }) => id).filter((id) => id !== recipientId)
  try {
    await createBoard(db, { recipientId, occasion, year, title, deliverAt, remindAt, inviteeIds })
  } catch (error) {
    if (!isDuplicate(error)) throw error
  }
}
