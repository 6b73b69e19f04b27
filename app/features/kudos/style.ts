export const COLORS = ['RED', 'GREEN', 'YELLOW', 'BLUE', 'WHITE'] as const

export const EMOJI = {
  THUMBSUP: { glyph: '👍', label: 'Thumbs up' },
  PARTY: { glyph: '🎉', label: 'Party' },
  HANDSUP: { glyph: '🙌', label: 'Hands up' },
  HEART: { glyph: '❤️', label: 'Heart' },
  STAR: { glyph: '⭐', label: 'Star' },
  ROCKET: { glyph: '🚀', label: 'Rocket' },
  CLAP: { glyph: '👏', label: 'Applause' },
  BULB: { glyph: '💡', label: 'Bright idea' },
} as const

export type Color = (typeof COLORS)[number]
export type Emoji = keyof typeof EMOJI
export type Style = { backgroundColor: Color; textColor: Color; emoji: Emoji }

export const EMOJI_NAMES = Object.keys(EMOJI) as Emoji[]
