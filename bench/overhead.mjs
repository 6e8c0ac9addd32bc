import { plainClients } from './support/clients.mjs'
import { reportPairs } from './support/processes.mjs'

reportPairs('One GET over an in-memory fetch', plainClients)
