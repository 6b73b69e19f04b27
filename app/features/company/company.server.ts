import { isDeepStrictEqual } from 'node:util'
import type { Context } from '#app/platform/context.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { newId } from '#app/platform/database/filters.server.ts'
import { inLanguage } from '#app/platform/language/current.server.ts'
import { isLanguage } from '#app/platform/language/languages.ts'
import { isTimeZone } from '#app/platform/time-zones.ts'
import { MONDAY_TO_FRIDAY, usualWorkingDays, type WorkingDays } from '#app/platform/working-days.ts'
import { brandOf, type Company } from './company.ts'

const ONLY = { _id: '0'.repeat(24) }

type Stored = Company & { rescheduledAt?: Date; hasChosenDays: boolean }

export async function getCompany(db: Database): Promise<Stored> {
  const stored: Partial<Row<'Company'>> = (await db.company.where(ONLY).first()) ?? {}
  return {
    ...brandOf(stored),
    language: isLanguage(stored.language) ? stored.language : 'en',
    timeZone: stored.timeZone && isTimeZone(stored.timeZone) ? stored.timeZone : 'UTC',
    workingDays: stored.workingDays?.match(/[0-6]/g)?.map(Number) ?? MONDAY_TO_FRIDAY,
    hasChosenDays: stored.hasChosenDays ?? false,
    digestDay: stored.digestDay ?? 1,
    digestHour: stored.digestHour ?? 8,
    rescheduledAt: stored.rescheduledAt ?? undefined,
    locksDepartments: stored.locksDepartments ?? false,
    hidesChecklist: stored.hidesChecklist ?? false,
    celebratesBirthdays: stored.celebratesBirthdays ?? true,
    celebratesAnniversaries: stored.celebratesAnniversaries ?? true,
  }
}

/** `getCompany`, read once for all pages, since each of them needs it. */
export function getSharedCompany(context: Context): ReturnType<typeof getCompany> {
  return context.sharedReads.get('company', ['Company'], () => getCompany(context.db))
}

/**
 * Runs `work` in the company's language, for text that many read together, such as a post in a
 * channel.
 */
export async function inCompanyLanguage<T>(db: Database, work: () => Promise<T>): Promise<T> {
  return inLanguage((await getCompany(db)).language, work)
}

/** Saves the given settings, and returns the names of those that changed. */
export async function changeCompany(
  db: Database,
  asked: Partial<Company>,
): Promise<(keyof Company)[]> {
  const old = await getCompany(db)
  const wanted = { ...asked, workingDays: asked.workingDays ?? daysAfterMove(old, asked.timeZone) }
  const changed = (Object.keys(wanted) as (keyof Company)[]).filter(
    (field) => wanted[field] !== undefined && !isDeepStrictEqual(wanted[field], old[field]),
  )
  const isFirstChoice = asked.workingDays && !old.hasChosenDays
  if (changed.length === 0 && !isFirstChoice) return []
  const isRescheduled = changed.some((field) => field === 'timeZone' || field.startsWith('digest'))
  const fields = {
    ...Object.fromEntries(changed.map((field) => [field, wanted[field]])),
    ...(changed.includes('workingDays') && { workingDays: wanted.workingDays.join() }),
    ...(isFirstChoice && { hasChosenDays: true }),
    ...(isRescheduled && { rescheduledAt: new Date() }),
  }
  await db.company.where(ONLY).upsert({ create: fields as Row<'Company'>, update: fields })
  return changed
}

function daysAfterMove(old: Stored, timeZone = old.timeZone): WorkingDays {
  return old.hasChosenDays || timeZone === old.timeZone
    ? old.workingDays
    : usualWorkingDays(timeZone)
}

export async function getLogo(db: Database): Promise<Uint8Array | undefined> {
  return (await db.logos.where(ONLY).first())?.image
}

export async function setLogo(db: Database, image?: Uint8Array): Promise<void> {
  if (image) await db.logos.where(ONLY).upsert({ create: { image }, update: { image } })
  await changeCompany(db, { logoId: image ? newId() : null })
  if (!image) await db.logos.where(ONLY).delete()
}
