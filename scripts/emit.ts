// Makes the files that the source imports, and that are not in git.
import './emit-contract.ts'
import './emit-emoji.ts'
import './emit-messages.ts'
