// `@types/negotiator` lacks the second parameter.
declare module 'negotiator' {
  import type { IncomingMessage } from 'node:http'

  export default class Negotiator {
    constructor(request: IncomingMessage)
    encoding<Name extends string>(available: Name[], preferred: Name[]): Name | undefined
  }
}
