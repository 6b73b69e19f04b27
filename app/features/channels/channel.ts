export const CHANNEL_LABELS = { mail: 'Mail', chat: 'Chat' }

export type ChannelName = keyof typeof CHANNEL_LABELS

/** A way out of the app, as an admin sees it. */
export type Channel = {
  name: ChannelName
  state: 'off' | 'on' | 'failing'
  lastSentAt?: string
  /** The service answers before it posts, so its yes is no proof. */
  onlyAccepts: boolean
  lastError?: { text: string; at: string }
}
