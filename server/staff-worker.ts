import { readStaffFile } from '#app/features/staff/read.server.ts'

process.on('message', async (order: Parameters<typeof readStaffFile>) => {
  process.send?.(await readStaffFile(...order).catch((error: unknown) => error))
})
