import { MessageCircle, SmilePlus } from 'lucide-react'
import type { ReactNode } from 'react'

/** The icons that every card has. A page draws each once, and the cards point to that. */
const ICONS = { 'message-circle': MessageCircle, 'smile-plus': SmilePlus }

export function Sprite(): ReactNode {
  return (
    <div hidden>
      {Object.entries(ICONS).map(([name, Icon]) => (
        <Icon key={name} id={`sprite-${name}`} />
      ))}
    </div>
  )
}

export function SpriteIcon({ name }: { name: keyof typeof ICONS }): ReactNode {
  return (
    <svg aria-hidden className={`lucide lucide-${name}`}>
      <use href={`#sprite-${name}`} width="100%" height="100%" />
    </svg>
  )
}
