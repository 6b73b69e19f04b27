import { createContext } from 'react'

/** The content security policy lets only the scripts that carry this run. */
export const Nonce = createContext<string | undefined>(undefined)
