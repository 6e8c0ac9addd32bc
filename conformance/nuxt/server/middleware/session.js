import { defineEventHandler, getCookie, setResponseStatus } from 'h3'

const seen = new Set()

// Each visitor's first request fails, and has to be retried.
export default defineEventHandler((event) => {
  if (!event.path.startsWith('/api/')) return
  const visitor = (event.context.visitor = getCookie(event, 'visitor'))
  if (seen.has(visitor)) return
  if (visitor) seen.add(visitor)
  setResponseStatus(event, visitor ? 503 : 401)
  return {}
})
