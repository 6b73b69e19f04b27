// Makes the files that the source imports, and that are not in git.
import './emit-emoji.ts'
import { sideBySide } from './steps.ts'

await sideBySide(['scripts/emit-contract.ts'], ['scripts/emit-messages.ts'])
