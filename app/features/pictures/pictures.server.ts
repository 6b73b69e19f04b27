// A picture is stored before its kudo names it, so that no page ever asks for one that is not there.
import { randomBytes } from 'node:crypto'
import type { Services } from '#app/platform/context.server.ts'
import { inBatches } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { allOf, idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import { countAttempt } from '#app/platform/http/rate-limits.server.ts'
import { toPicture } from './encode.server.ts'
import type { Picture } from './picture.ts'

const HOUR_MS = 3_600_000

export async function storePicture(
  services: Services,
  { senderId, kudoId }: { senderId: string; kudoId: string },
  file: Blob,
  alt = '',
): Promise<Picture> {
  await countAttempt(services, ['upload', senderId])
  const { image, still, width, height } = await toPicture(file)
  // An ordinary ID would let its neighbours be guessed.
  const id = randomBytes(12).toString('hex')
  // Prisma cannot write null to a binary field.
  await services.db.pictures.create({ _id: id, kudoId, image, still: still ?? new Uint8Array() })
  return { id, width, height, alt, isAnimated: Boolean(still) }
}

export async function getKudoIdOf(db: Database, id: string): Promise<string | undefined> {
  return (await db.pictures.where({ _id: id }).select('kudoId').first())?.kudoId
}

export async function getImage(
  db: Database,
  id: string,
  which: 'image' | 'still',
): Promise<Uint8Array | undefined> {
  return (await db.pictures.where({ _id: id }).select(which).first())?.[which]
}

export async function deletePictures(db: Database, kudoId: string, except?: string): Promise<void> {
  const all = db.pictures.where({ kudoId })
  await (except ? all.where(is('_id', '$ne', objectId(except))) : all).deleteAndCount()
}

/** Those that a crash left between being stored and being named, within the last month. */
export async function deleteStrayPictures(db: Database): Promise<void> {
  const ago = (hours: number): Date => new Date(Date.now() - hours * HOUR_MS)
  const recent = allOf(is('createdAt', '$gt', ago(30 * 24)), is('createdAt', '$lt', ago(1)))
  for await (const pictures of inBatches(db.pictures.select('_id', 'kudoId'), recent)) {
    const among = { _id: { $in: pictures.map(({ kudoId }) => objectId(kudoId)) } }
    const named = await db.$mongo.collection('kudos').distinct('picture.id', among)
    await db.pictures
      .where(idIn(pictures.map(({ _id }) => _id).filter((id) => !named.includes(id))))
      .deleteAndCount()
  }
}
