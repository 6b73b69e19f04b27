import sharp from 'sharp'
import type { Database } from '#app/platform/database/db.server.ts'
import { objectId } from '#app/platform/database/filters.server.ts'
import { idSequence, type Random } from './random.ts'

const [width, height] = [1200, 400]
const COLOURS = ['#d9653b', '#e8b23a', '#4f8f6b', '#4a78b8', '#9a5fa0']

/** Confetti, on the second kudo of the public feed. */
export async function addPicture(db: Database, random: Random): Promise<void> {
  const newest = db.kudos.where({ isPrivate: false }).orderBy({ _id: -1 })
  const [, kudo] = await newest.select('_id', 'createdAt').limit(2).all()
  if (!kudo) return
  const pieces = Array.from({ length: 140 }, () => {
    const place = `translate(${random.below(width)} ${random.below(height)}) rotate(${random.below(180)})`
    return `<rect width="30" height="13" rx="5" fill="${random.pick(COLOURS)}" transform="${place}"/>`
  })
  const drawing = `<svg width="${width}" height="${height}">${pieces.join('')}</svg>`
  const image = await sharp(Buffer.from(drawing))
    .flatten({ background: '#fff6e8' })
    .webp()
    .toBuffer()

  const id = idSequence(5)().toHexString()
  const { _id: kudoId, createdAt } = kudo
  await db.$mongo.collection('pictures').insertOne({
    _id: objectId(id),
    kudoId: objectId(kudoId),
    image,
    still: Buffer.alloc(0),
    createdAt,
  })
  const picture = { id, width, height, alt: 'Confetti', isAnimated: false }
  await db.kudos.where({ _id: kudoId }).update({ picture })
}
