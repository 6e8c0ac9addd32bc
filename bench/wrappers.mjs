import { guardedClients, wrappersAlone } from './support/clients.mjs'
import { reportPairs } from './support/processes.mjs'

reportPairs('One GET over an in-memory fetch, with a timeout and retries', guardedClients)
reportPairs('The same GET by createFetcher, under each wrapper alone', wrappersAlone)
