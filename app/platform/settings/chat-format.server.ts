export type ChatFormat = 'slack' | 'teams' | 'discord'

/** Anything else is taken for Slack, whose format Mattermost and Rocket.Chat read too. */
export function chatFormatOf(webhook = ''): ChatFormat {
  const { hostname = '', pathname = '' } = URL.parse(webhook) ?? {}
  // With /slack at its end, Discord's address takes Slack's format.
  if (/\/slack\/?$/.test(pathname)) return 'slack'
  if (
    /(^|\.)discord(app)?\.com$/.test(hostname) ||
    /^\/api(\/v\d+)?\/webhooks\/\d+\//.test(pathname)
  )
    return 'discord'
  const isMicrosofts = /\.(logic\.azure\.\w+|webhook\.office\.com|powerplatform\.com)$/.test(
    hostname,
  )
  return isMicrosofts || pathname.endsWith('/triggers/manual/paths/invoke') ? 'teams' : 'slack'
}
