import type { ReactNode } from 'react'
import { useValues } from '#app/features/company/values/use-values.ts'
import { MAX_VALUES } from '#app/features/kudos/kudo.ts'
import { type Color, COLORS, EMOJI, EMOJI_NAMES, type Style } from '#app/features/kudos/style.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { Errors, useForm } from '#app/ui/forms/form.tsx'

const COLOR_NAMES = {
  RED: msg('Red'),
  GREEN: msg('Green'),
  YELLOW: msg('Yellow'),
  BLUE: msg('Blue'),
  WHITE: msg('White'),
}

type StyleProps = { style: Style; onChange: (style: Style) => void }

type ColorProps = {
  name: 'backgroundColor' | 'textColor'
  label: string
  chosen: Color
  onChange: (color: Color) => void
}

export function ColorChoice({ name, label, chosen, onChange }: ColorProps): ReactNode {
  return (
    <Group name={name} label={label}>
      {COLORS.map((color) => (
        <label key={color} className="option rounded-full border-2 p-0.5">
          <input
            type="radio"
            name={name}
            value={color}
            aria-label={t(COLOR_NAMES[color])}
            checked={chosen === color}
            onChange={() => onChange(color)}
          />
          <span
            data-background={color}
            data-text={name === 'textColor' && color !== 'WHITE' ? 'WHITE' : undefined}
            className="ring-edge/50 block size-6 rounded-full ring-1 forced-color-adjust-none"
          />
        </label>
      ))}
    </Group>
  )
}

/** Few people change it, so it starts folded away. */
export function TextColorChoice(props: Pick<ColorProps, 'chosen' | 'onChange'>): ReactNode {
  const label = t('Text colour')
  return (
    <details open={Boolean(useForm().errors.textColor)} className="[&_legend]:sr-only">
      <summary className="w-fit py-1.5 text-sm font-semibold">{label}</summary>
      <ColorChoice name="textColor" label={label} {...props} />
    </details>
  )
}

export function EmojiChoice({ style, onChange }: StyleProps): ReactNode {
  return (
    <Group name="emoji" label={t('Emoji')}>
      {EMOJI_NAMES.map((emoji) => (
        <label
          key={emoji}
          className="option hover:bg-sunken grid size-8.5 place-content-center rounded-xl border-2 text-xl sm:size-10"
        >
          <input
            type="radio"
            name="emoji"
            value={emoji}
            aria-label={t(EMOJI[emoji].label)}
            checked={style.emoji === emoji}
            onChange={() => onChange({ ...style, emoji })}
          />
          <span aria-hidden>{EMOJI[emoji].glyph}</span>
        </label>
      ))}
    </Group>
  )
}

export function ValueChoice({
  chosen,
  onChange,
}: {
  chosen: string[]
  onChange: (ids: string[]) => void
}): ReactNode {
  const values = useValues().filter(({ id, isRetired }) => !isRetired || chosen.includes(id))
  if (values.length === 0) return null
  return (
    <Group name="valueIds" label={t('Values (up to {max, number})', { max: MAX_VALUES })}>
      {values.map(({ id, name }) => (
        <label key={id} className="chip option me-1 mb-1 wrap-anywhere">
          <input
            type="checkbox"
            name="valueIds"
            value={id}
            checked={chosen.includes(id)}
            disabled={chosen.length >= MAX_VALUES && !chosen.includes(id)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, id] : chosen.filter((it) => it !== id))
            }
          />
          {name}
        </label>
      ))}
    </Group>
  )
}

function Group({
  name,
  label,
  children,
}: {
  name: string
  label: string
  children: ReactNode
}): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="label">{label}</legend>
      <div className="flex flex-wrap gap-0.5">{children}</div>
      <Errors of={[name]} />
    </fieldset>
  )
}
