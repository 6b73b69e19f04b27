import { msg } from '#app/platform/language/t.ts'

export const COLORS = ['RED', 'GREEN', 'YELLOW', 'BLUE', 'WHITE'] as const

export const EMOJI = {
  THUMBSUP: { glyph: '👍', label: msg('Thumbs up') },
  PARTY: { glyph: '🎉', label: msg('Party') },
  HANDSUP: { glyph: '🙌', label: msg('Hands up') },
  HEART: { glyph: '❤️', label: msg('Heart') },
  STAR: { glyph: '⭐', label: msg('Star') },
  ROCKET: { glyph: '🚀', label: msg('Rocket') },
  CLAP: { glyph: '👏', label: msg('Applause') },
  BULB: { glyph: '💡', label: msg('Bright idea') },
} as const

export type Color = (typeof COLORS)[number]
export type Emoji = keyof typeof EMOJI
export type Style = { backgroundColor: Color; textColor: Color; emoji: Emoji }

export const EMOJI_NAMES = Object.keys(EMOJI) as Emoji[]
