// What format 1 stored, and a backup of it does not show: links, the mail queue and the event log.
import { ObjectId } from 'mongodb'
import { expect, test } from 'vitest'
import { createDatabase } from '#app/platform/database/db.server.ts'
import { MIGRATIONS } from '#prisma/migrations/index.ts'
import { migrate } from '#server/database/migrate.ts'
import { newDatabaseUrl } from '#test/support/basics.ts'
import { kudoDocument, someone, userDocument } from '#test/support/fixtures.ts'

test('the migration names links’ makers, reviews the queue, and forgets private words and deleted text', async () => {
  const db = createDatabase(newDatabaseUrl())
  await migrate(db, MIGRATIONS.slice(0, 1))
  const insert = (name, ...records) => db.$mongo.collection(name).insertMany(records)
  const all = (name) => db.$mongo.collection(name).find().sort('_id').toArray()
  const [admin, demoted] = [userDocument('Ada', 'A', { role: 'ADMIN' }), userDocument('Al')]
  const [ada, al, former] = [{ id: String(admin._id) }, { id: String(demoted._id) }, someone()]
  const ago = (minutes) => ({ createdAt: new Date(Date.now() - minutes * 60_000) })
  const secret = kudoDocument(ada, al, 'Hush', {
    isPrivate: true,
    keys: [`private:${al.id}`, 'hush', 'ada'],
  })

  await insert('users', admin, demoted)
  await insert('kudos', secret, kudoDocument(ada, al, 'Ada', { keys: ['is:public', 'ada'] }))
  await insert('words', ...['hush', 'ada'].map((text) => ({ text, suffixes: [text], uses: 1 })))
  for (const [{ id }, made] of [
    [ada, ago(9)],
    [al, ago(8)],
  ]) {
    await insert('links', { tokenHash: id, purpose: 'WALL', holder: 'TV', ...made })
    await insert('auditEntries', { actorId: id, deed: 'made the wall link', ...made })
  }
  await insert('auditEntries', {
    deed: 'revoked the invitation of',
    detail: 'oops@example.com',
    ...ago(1),
  })
  const waiting = (kind, email, about) => ({ kind, email, about, state: 'DEFERRED', ...ago(2) })
  await insert(
    'letters',
    waiting('INVITE', 'oops@example.com', 'a'),
    waiting('INVITE', 'new@example.com', 'b'),
    waiting('KUDO', demoted.email, String(secret._id)),
  )
  for (const { id: senderId } of [former, ada]) {
    const [recordId, record] = [
      String(new ObjectId()),
      { senderId, recipientIds: [al.id], message: 'Deleted' },
    ]
    await insert('events.log', { recordId, created: record }, { recordId, deleted: record })
  }

  await migrate(db)
  expect((await all('kudos')).map(({ keys }) => keys)).toEqual([
    [`private:${al.id}`],
    ['is:public', 'ada'],
  ])
  expect((await all('words')).map(({ text }) => text)).toEqual(['ada'])
  expect((await all('links')).map(({ madeBy }) => madeBy)).toEqual([ada.id, undefined])
  expect(await all('letters')).toMatchObject([
    { state: 'DONE' },
    { state: 'DEFERRED' },
    { isPrivate: true },
  ])
  expect(
    (await all('events.log')).map((event) => (event.created ?? event.deleted).message),
  ).toEqual(['', '', 'Deleted', 'Deleted'])
  await db.$mongo.client.close()
})
