import type { ActionFunctionArgs, LoaderFunctionArgs } from '@remix-run/node'
import { Outlet, useLoaderData } from '@remix-run/react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { audit } from '#app/features/admin/audit.server.ts'
import { arrangeCelebrations } from '#app/features/celebrations/arrange.server.ts'
import { CelebratedForm } from '#app/features/celebrations/celebrated-form.tsx'
import { CompanyForm, LogoForm } from '#app/features/company/company-form.tsx'
import { changeCompany, getCompany, setLogo } from '#app/features/company/company.server.ts'
import { toLogo } from '#app/features/pictures/encode.server.ts'
import { MAX_PICTURE_BYTES } from '#app/features/pictures/picture.ts'
import { checkbox, optionalFile, text } from '#app/platform/http/fields.server.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { redirectWithNotice } from '#app/platform/http/notices.server.ts'
import { isTimeZone } from '#app/platform/time-zones.ts'
import { Section } from '#app/ui/section.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export const handle = { upload: { field: 'logo', maxBytes: MAX_PICTURE_BYTES } }

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')]
  return { company: await getCompany(call.context.db), zones }
}

const upTo = (most: number, error: string): z.ZodType<number> =>
  z
    .string(error)
    .regex(/^\d\d?$/, error)
    .transform(Number)
    .refine((number) => number <= most, error)

/** A field that is left out stays as it is. */
const schema = z.object({
  name: z
    .unknown()
    .pipe(text('The name', { min: 0, max: 60 }))
    .transform((name) => name || null)
    .optional(),
  timeZone: z
    .string('The time zone must be text.')
    .trim()
    .refine(isTimeZone, 'That is no time zone. Choose one from the list, such as Europe/Paris.')
    .optional(),
  digestDay: upTo(6, 'The day must be from 0, for Sunday, to 6.').optional(),
  digestHour: upTo(23, 'The hour must be from 0 to 23.').optional(),
  logo: optionalFile('The logo'),
  removeLogo: checkbox('removeLogo'),
})

const LABELS: Record<string, string> = {
  name: 'name',
  timeZone: 'time zone',
  digestDay: 'digest day',
  digestHour: 'digest hour',
}

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db } = call.context
  return handleForm(call, schema, async ({ logo, removeLogo, ...settings }) => {
    if (logo || removeLogo) await setLogo(db, logo && (await toLogo(logo)))
    const changed = (await changeCompany(db, settings)).map((field) => LABELS[field])
    const detail = [...changed, ...(logo || removeLogo ? ['logo'] : [])].join(', ')
    if (detail) await audit(db, admin.id, 'changed the company’s', { detail })
    if (settings.timeZone) await arrangeCelebrations(db)
    return redirectWithNotice(call, '/admin/company', detail ? 'Saved' : 'Nothing has changed')
  })
}

export default function CompanyPage(): ReactNode {
  const { company, zones } = useLoaderData<typeof loader>()
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[3fr_2fr]">
      <Section title="Company">
        <CompanyForm company={company} zones={zones} />
      </Section>
      <div className="space-y-4">
        <Section title="Logo">
          <LogoForm {...company} />
        </Section>
        <Section title="Celebrations">
          <CelebratedForm {...company} />
          <Outlet />
        </Section>
      </div>
    </div>
  )
}
