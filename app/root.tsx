import {
  data,
  type LinksFunction,
  type LoaderFunctionArgs,
  type MetaFunction,
} from '@remix-run/node'
import { Links, Outlet, Scripts, ScrollRestoration, useLoaderData } from '@remix-run/react'
import { type ReactNode, useContext } from 'react'
import { CountedMeta } from '#app/features/notices/unread.tsx'
import { takeToast } from '#app/platform/http/toasts.server.ts'
import { factsOf } from '#app/platform/language/languages.ts'
import { Catalog } from '#app/ui/catalog.tsx'
import { useVisitedPages } from '#app/ui/dialogs/history.ts'
import { LightLinks } from '#app/ui/light-link.tsx'
import { Nonce } from '#app/ui/nonce.ts'
import { Progress } from '#app/ui/progress.tsx'
import { Toast } from '#app/ui/toast.tsx'
import { currentLanguage } from '#language'
import stylesheet from './app.css?url'

export { ErrorPage as ErrorBoundary } from '#app/ui/error-page.tsx'
export { shouldRevalidate } from '#app/ui/forms/keep-form.ts'

export const meta: MetaFunction = () => [{ title: 'Kudos' }]

export const links: LinksFunction = () => [
  { rel: 'stylesheet', href: stylesheet },
  { rel: 'icon', href: '/favicon.svg', type: 'image/svg+xml' },
  { rel: 'apple-touch-icon', href: '/icon-192.png' },
  { rel: 'manifest', href: '/manifest.webmanifest' },
]

export async function loader(call: LoaderFunctionArgs) {
  const { toast, headers } = await takeToast(call)
  return data({ notice: toast }, { headers })
}

export function Layout({ children }: { children: ReactNode }): ReactNode {
  const nonce = useContext(Nonce)
  const language = currentLanguage()
  return (
    <html lang={language} dir={factsOf(language).dir}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover" />
        <meta name="theme-color" content="#faf5ec" media="(prefers-color-scheme: light)" />
        <meta name="theme-color" content="#191613" media="(prefers-color-scheme: dark)" />
        <Catalog />
        <CountedMeta />
        <Links />
      </head>
      <body>
        <LightLinks>{children}</LightLinks>
        <ScrollRestoration nonce={nonce} />
        <Scripts nonce={nonce} />
      </body>
    </html>
  )
}

export default function App(): ReactNode {
  useVisitedPages()
  return (
    <>
      <Progress />
      <Outlet />
      <Toast toast={useLoaderData<typeof loader>().notice} />
    </>
  )
}
