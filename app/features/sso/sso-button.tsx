import { useSearchParams } from '@remix-run/react'
import { KeyRound } from 'lucide-react'
import type { ReactNode } from 'react'
import { SSO_PROBLEMS } from './problems.ts'

export function SsoButton({ isOnlyWay }: { isOnlyWay: boolean }): ReactNode {
  const [params] = useSearchParams()
  const problem = Object.entries(SSO_PROBLEMS).find(([key]) => key === params.get('sso'))?.[1]
  return (
    <>
      {problem && (
        <p role="alert" className="text-danger mb-4 text-sm font-medium">
          {problem}
        </p>
      )}
      <a href={`/login/sso?${params}`} className="button button-primary w-full">
        <KeyRound /> Continue with single sign-on
      </a>
      {!isOnlyWay && <p className="text-muted my-4 text-center text-sm">or with a password</p>}
    </>
  )
}
