import type { Db } from 'mongodb'
import type { Database } from '#app/platform/db.server.ts'

const AS_IS = { bypassDocumentValidation: true }

export async function keepSecrets({ $mongo }: Database): Promise<void> {
  await unlistPrivateWords($mongo)
}

/** Format 1 indexed the words of private kudos beside those of public ones. */
async function unlistPrivateWords(db: Db): Promise<void> {
  const isList = { $regexMatch: { input: '$$this', regex: '^(private|from|to|value):' } }
  await db
    .collection('kudos')
    .updateMany(
      { isPrivate: true, keys: { $type: 'array' } },
      [{ $set: { keys: { $filter: { input: '$keys', cond: isList } } } }],
      AS_IS,
    )

  const kudos = db.collection('kudos')
  const words = db.collection('words')
  for await (const { _id, text } of words.find({}, { projection: { text: 1 } })) {
    if (!(await kudos.findOne({ keys: text }, { projection: { _id: 1 } })))
      await words.deleteOne({ _id })
  }
}
