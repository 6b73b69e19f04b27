import { getCompany, getSharedCompany } from '#app/features/company/company.server.ts'
import type { Call } from '#app/platform/context.server.ts'
import { redirectWithToast } from '#app/platform/http/toasts.server.ts'
import { currentLanguage, inLanguage } from '#app/platform/language/current.server.ts'
import type { Language, PageLanguage } from '#app/platform/language/languages.ts'
import { acceptedLanguage } from '#app/platform/language/negotiate.server.ts'
import { type Message, t } from '#app/platform/language/t.ts'

/** The person's choice, else the browser's, else the company's. */
export async function getPageLanguage(call: Call, chosen?: Language | null): Promise<PageLanguage> {
  return chosen ?? acceptedLanguage(call.request) ?? getCompanyLanguage(call)
}

export async function getCompanyLanguage({ request, context }: Call): Promise<Language> {
  // An action may have just changed it, and shared reads learn of that only once the action ends.
  const company = request.method === 'GET' ? getSharedCompany(context) : getCompany(context.db)
  return (await company).language
}

/**
 * Has the browser load the page anew after this redirect, if the action changed the page's
 * language.
 */
export async function followLanguage(
  call: Call,
  chosen: Language | null | undefined,
  redirect: Response,
): Promise<Response> {
  if ((await getPageLanguage(call, chosen)) !== currentLanguage())
    redirect.headers.set('X-Remix-Reload-Document', 'true')
  return redirect
}

/** Redirects like `followLanguage`, with a toast in the new language. */
export async function redirectInLanguage(
  call: Call,
  chosen: Language | null | undefined,
  to: string,
  toast: Message,
): Promise<Response> {
  const text = inLanguage(await getPageLanguage(call, chosen), () => t(toast))
  return followLanguage(call, chosen, await redirectWithToast(call, to, text))
}
