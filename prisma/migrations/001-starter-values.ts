import { ObjectId } from 'mongodb'
import type { Database } from '#app/platform/database/db.server.ts'

const STARTERS = ['Teamwork', 'Craft', 'Customer care', 'Courage', 'Kindness']

export async function addStarterValues(db: Database): Promise<void> {
  for (const [index, name] of STARTERS.entries()) {
    const _id = new ObjectId(String(index + 1).padStart(24, '0'))
    await db.$mongo
      .collection('values')
      .updateOne({ _id }, { $setOnInsert: { name } }, { upsert: true })
  }
}
