import { Tinypool } from 'tinypool'
import type { StaffList } from '#app/features/staff/staff.ts'
import { hasCode } from '#app/platform/operator-error.ts'
import { sibling } from './sibling.ts'

const TIME_LIMIT_MS = 30_000

/** Parses in a thread of its own, with limits, so that no spreadsheet can stall or sink the app. */
export async function readStaffFile(bytes: Uint8Array): Promise<StaffList> {
  const pool = new Tinypool({
    filename: sibling('staff-worker').href,
    maxThreads: 1,
    minThreads: 1,
    resourceLimits: { maxOldGenerationSizeMb: 768 },
  })
  const signal = AbortSignal.timeout(TIME_LIMIT_MS)
  try {
    return await pool.run(bytes, { signal })
  } catch (error) {
    if (!signal.aborted && !hasCode(error, 'ERR_WORKER_OUT_OF_MEMORY')) throw error
    return {
      faults: ['The workbook is too large or too sparse to read. Save its staff sheet as CSV.'],
    }
  } finally {
    await pool.destroy()
  }
}
