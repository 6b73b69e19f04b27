import { type Cookie, redirect } from '@remix-run/node'
import * as oidc from 'openid-client'
import type { Call, Services } from '#app/platform/context.server.ts'
import { readCookie, signedCookie } from '#app/platform/http/cookies.server.ts'

/** What the browser keeps, signed, while it is away at the provider. */
export type Flow = {
  verifier: string
  state: string
  nonce: string
  redirectTo: string
  token?: string
}

export type Claims = {
  issuer: string
  subject: string
  email: string
  isVerified: boolean
  firstName: string
  lastName: string
}

const CALLBACK = '/login/sso/callback'

export const flowCookie = ({ context }: Call): Cookie => signedCookie(context, 'kudos-sso', 15 * 60)

export async function goToProvider(
  call: Call,
  extras: Pick<Flow, 'redirectTo' | 'token'>,
): Promise<Response> {
  const flow: Flow = {
    verifier: oidc.randomPKCECodeVerifier(),
    state: oidc.randomState(),
    nonce: oidc.randomNonce(),
    ...extras,
  }
  const url = oidc.buildAuthorizationUrl(await discover(call.context), {
    redirect_uri: call.context.origin + CALLBACK,
    scope: 'openid email profile',
    code_challenge: await oidc.calculatePKCECodeChallenge(flow.verifier),
    code_challenge_method: 'S256',
    state: flow.state,
    nonce: flow.nonce,
  })
  return redirect(url.href, { headers: { 'Set-Cookie': await flowCookie(call).serialize(flow) } })
}

export async function getFlow(call: Call): Promise<Flow | undefined> {
  const flow = (await readCookie(call, flowCookie(call))) as Flow | null
  return flow?.verifier ? flow : undefined
}

/** Trades the callback's code for what the provider says about the person. */
export async function getClaims({ request, context }: Call, flow: Flow): Promise<Claims> {
  const config = await discover(context)
  const callback = new URL(CALLBACK + new URL(request.url).search, context.origin)
  const checks = {
    pkceCodeVerifier: flow.verifier,
    expectedState: flow.state,
    expectedNonce: flow.nonce,
  }
  const tokens = await oidc.authorizationCodeGrant(config, callback, checks)
  const token = tokens.claims() as oidc.IDToken

  // Some providers keep the ID token small. An address counts as verified only by its own source.
  const isWhole = token.email && (token.email_verified ?? token.xms_edov) !== undefined
  const canAsk = !isWhole && config.serverMetadata().userinfo_endpoint
  const info = canAsk ? await oidc.fetchUserInfo(config, tokens.access_token, token.sub) : undefined
  const source: Record<string, unknown> = info?.email ? info : token
  const all: Record<string, unknown> = { ...token, ...info }
  const text = (value: unknown): string => (typeof value === 'string' ? value : '')
  const [first = '', ...rest] = text(all.name).split(' ')
  return {
    issuer: token.iss,
    subject: token.sub,
    email: text(source.email),
    // Microsoft Entra has a claim of its own for this.
    isVerified: String(source.email_verified ?? source.xms_edov) === 'true',
    firstName: text(all.given_name) || first,
    lastName: text(all.family_name) || rest.join(' '),
  }
}

/** Asked for each sign-in, so that a provider that is down at start breaks nothing for good. */
async function discover({ settings }: Services): Promise<oidc.Configuration> {
  const { OIDC_ISSUER = '', OIDC_CLIENT_ID = '', OIDC_CLIENT_SECRET: secret } = settings
  const issuer = new URL(OIDC_ISSUER)
  // The settings allow plain HTTP on loopback only.
  const options = {
    timeout: 10,
    execute: issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [],
  }
  const authenticate: oidc.ClientAuth = (server, ...rest) => {
    const takesBasic =
      server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true
    // Google does not undo the escaping that Basic gives a client ID.
    const isBasic = takesBasic && issuer.host !== 'accounts.google.com'
    return (
      !secret
        ? oidc.None()
        : isBasic
          ? oidc.ClientSecretBasic(secret)
          : oidc.ClientSecretPost(secret)
    )(server, ...rest)
  }
  return oidc.discovery(issuer, OIDC_CLIENT_ID, undefined, authenticate, options)
}
