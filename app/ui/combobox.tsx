import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react'
import { useDebounce } from './hooks.ts'

export type Option = { key: string; label: string; detail?: string | null; pick: () => unknown }

type Props = { label: string; suggest: (text: string) => Promise<Option[]> }

/** A box that suggests as one types, and empties when a suggestion is picked. */
export function Combobox({ label, suggest }: Props): ReactNode {
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  const [options, setOptions] = useState<Option[]>()
  const [active, setActive] = useState(0)
  const debounce = useDebounce(120)

  const search = async (text: string): Promise<void> => {
    const found = text.trim() ? await suggest(text) : undefined
    if (input.current?.value !== text) return
    setOptions(found)
    setActive(0)
  }

  const pick = (option?: Option): void => {
    if (!option || !input.current) return
    input.current.value = ''
    setOptions(undefined)
    option.pick()
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter') pick(options?.[active])
    else if (event.key === 'Escape' && options) setOptions(undefined)
    else if (step && options?.length) setActive((active + step + options.length) % options.length)
    else return
    event.preventDefault()
  }

  return (
    <div className="relative">
      <input
        ref={input}
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={id}
        aria-expanded={Boolean(options?.length)}
        aria-activedescendant={options?.length ? `${id}-${active}` : undefined}
        placeholder={label}
        autoComplete="off"
        maxLength={200}
        onChange={({ target }) => debounce(() => void search(target.value))}
        onKeyDown={onKeyDown}
        onBlur={() => setOptions(undefined)}
        className="input"
      />
      <div
        hidden={!options}
        className="panel absolute inset-x-0 z-10 mt-1 rounded-2xl p-1.5 text-sm"
      >
        <p role="status" className="text-muted p-2 empty:hidden">
          {options?.length === 0 && 'Nobody by that name.'}
        </p>
        <ul id={id} role="listbox" aria-label={label} hidden={!options?.length}>
          {options?.map((option, index) => (
            <li
              key={option.key}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => pick(option)}
              className="hover:bg-sunken aria-selected:bg-tint cursor-pointer truncate rounded-xl px-3 py-2"
            >
              <bdi className="font-semibold">{option.label}</bdi>{' '}
              <span className="text-muted">{option.detail}</span>
            </li>
          ))}
        </ul>
      </div>
    </div>
  )
}
