import { plainClients } from './support/clients.mjs'
import { reportPairs, withServer } from './support/processes.mjs'

await withServer((base) => reportPairs('Loopback, 32 in flight', plainClients, base))
