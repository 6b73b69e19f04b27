import sharp from 'sharp'

const plain = (background, width, height) =>
  sharp({ create: { width, height, channels: 3, background } })

/** As a phone takes it: on its side, with a note of that, and of where it was. */
export function photo(width = 2400, height = 1800) {
  return plain('teal', width, height)
    .withExif({ IFD0: { Copyright: 'A secret' }, IFD3: { GPSLatitude: '51/1 30/1 0/1' } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer()
}

export async function animation(frames = 3) {
  const colour = (n) => ({ r: (n * 83) % 256, g: (n * 29) % 256, b: n % 2 ? 0 : 255 })
  const each = Array.from({ length: frames }, (_, n) => plain(colour(n), 40, 30).png().toBuffer())
  return sharp(await Promise.all(each), { join: { animated: true } })
    .gif({ delay: Array(frames).fill(120) })
    .toBuffer()
}
