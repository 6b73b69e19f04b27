import { randomUUID } from 'node:crypto'
import type { Database, Row } from '#app/platform/db.server.ts'

export type Letter = Pick<Row<'Letter'>, 'kind' | 'email'> & {
  /** A kudo's ID, or a digest's week. One address gets one letter about it, however often it is posted. */
  about?: string
}

/** Queues letters. They are written, and their links made, only as they are sent. */
export async function postLetters(db: Database, letters: Letter[]): Promise<void> {
  const upserts = letters.map(({ kind, email, about = randomUUID() }) => ({
    updateOne: {
      filter: { email, about },
      update: { $setOnInsert: { kind, state: 'WAITING', createdAt: new Date() } },
      upsert: true,
    },
  }))
  if (upserts.length > 0) await db.$mongo.collection('letters').bulkWrite(upserts)
}
