import { type LoaderFunctionArgs, redirect } from '@remix-run/node'
import { signIn } from '#app/features/accounts/sessions.server.ts'
import { identify } from '#app/features/sso/identities.server.ts'
import { flowCookie, getClaims, getFlow } from '#app/features/sso/oidc.server.ts'
import { expire } from '#app/platform/http/cookies.server.ts'
import { found } from '#app/platform/http/responses.server.ts'

export async function loader(call: LoaderFunctionArgs) {
  const { settings, log } = call.context
  found(settings.OIDC_ISSUER)
  const flow = await getFlow(call)
  const claims =
    flow &&
    (await getClaims(call, flow).catch((err: unknown) =>
      log.warn({ err }, 'A single sign-on failed.'),
    ))
  if (!claims) return redirect('/login?sso=failed')

  const outcome = await identify(call.context, claims, flow.token)
  const response = outcome.problem
    ? redirect(`/login?sso=${outcome.problem}`)
    : await signIn(call, outcome.userId, flow.redirectTo)
  response.headers.append('Set-Cookie', await expire(flowCookie(call)))
  return response
}
