import { isHttps, isLocalOnly, type Settings } from '#app/platform/settings/settings.server.ts'
import { type Finding, note, ok } from './finding.ts'

/** Settings that are valid, and yet unlikely to be meant. */
export function checkSettings(settings: Settings): Finding[] {
  const { APP_URL, TRUST_PROXY, KUDOS_RATE_LIMITS } = settings
  return [
    ok('Every value is valid.'),
    !APP_URL &&
      !isLocalOnly(settings) &&
      note('Links point at the listening address.', 'Set APP_URL to the address that people open.'),
    APP_URL &&
      !isHttps(settings) &&
      note(
        'APP_URL is not https, so passwords travel in the clear.',
        'Put Kudos behind a proxy with TLS.',
      ),
    isHttps(settings) &&
      !TRUST_PROXY &&
      note(
        'Behind a proxy, everyone shares one set of rate limits.',
        'Set TRUST_PROXY: to loopback, or in a container to 1.',
      ),
    KUDOS_RATE_LIMITS === 'off' &&
      note('Nothing slows the guessing of passwords.', 'Unset KUDOS_RATE_LIMITS.'),
  ].filter((finding) => typeof finding === 'object')
}
