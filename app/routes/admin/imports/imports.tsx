import { type ActionFunctionArgs, type LoaderFunctionArgs, redirect } from '@remix-run/node'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { requireAdmin } from '#app/features/accounts/sessions.server.ts'
import { stageImport } from '#app/features/staff/imports.server.ts'
import { MAX_FILE_BYTES } from '#app/features/staff/staff.ts'
import { handleForm } from '#app/platform/http/forms.server.ts'
import { Refusal } from '#app/platform/http/refusal.ts'
import { FileDrop } from '#app/ui/file-drop.tsx'
import { Errors, Form } from '#app/ui/form.tsx'
import { Section } from '#app/ui/section.tsx'

export { keepForm as clientAction, shouldRevalidate } from '#app/ui/keep-form.ts'

export const handle = { upload: { field: 'file', maxBytes: MAX_FILE_BYTES } }

const MAX_FAULTS_SHOWN = 1000

export async function loader(call: LoaderFunctionArgs) {
  await requireAdmin(call)
  return null
}

export async function action(call: ActionFunctionArgs) {
  const admin = await requireAdmin(call)
  const { db, readStaffFile } = call.context
  return handleForm(
    call,
    z.object({ file: z.instanceof(Blob, { error: 'Choose a file.' }) }),
    async ({ file }) => {
      const { rows, faults } = await readStaffFile(await file.bytes())
      if (rows) return redirect(`/admin/imports/${await stageImport(db, admin.id, rows)}`)
      const rest =
        faults.length > MAX_FAULTS_SHOWN
          ? [`…and ${faults.length - MAX_FAULTS_SHOWN} more rows.`]
          : []
      throw new Refusal(
        'file',
        ['Nothing was imported.', ...faults.slice(0, MAX_FAULTS_SHOWN), ...rest].join('\n'),
      )
    },
  )
}

const EXPORTS = {
  'people.csv': 'People, CSV',
  'kudos.csv': 'Public kudos, CSV',
  'kudos.json': 'Public kudos, JSON',
}

export default function Imports(): ReactNode {
  return (
    <>
      <Section title="Import the staff list">
        <p className="text-muted mb-4 text-sm">
          It needs a column for the email address, and for the first and last name or the full name.
          A department is optional. You see a preview first. People are matched by address, so a
          newer list updates them.
        </p>
        <Form encType="multipart/form-data">
          <FileDrop
            name="file"
            label="Drop a spreadsheet here, or choose one"
            hint="CSV or .xlsx, up to 10 MB and 50,000 people"
            accept=".csv,.tsv,.txt,.xlsx"
          />
          <Errors />
        </Form>
      </Section>
      <Section title="Export">
        <div className="flex flex-wrap gap-2">
          {Object.entries(EXPORTS).map(([file, label]) => (
            <a key={file} href={`/admin/export/${file}`} download className="button">
              <Download /> {label}
            </a>
          ))}
        </div>
      </Section>
    </>
  )
}
