// Turns the schema into Prisma's contract, and its types.
import { defineConfig } from '@prisma/orm-mongo/config'
import { executeContractEmit } from '@prisma/orm-toolchain/cli/control-api'

await executeContractEmit({
  config: defineConfig({ contract: 'prisma/schema.prisma' }),
  cwd: process.cwd(),
  outputPath: 'prisma/generated',
})
