import { defineEventHandler, setResponseStatus } from 'h3'

export default defineEventHandler((event) => {
  const title = event.headers.get('authorization')
  if (!title?.startsWith('Bearer ')) setResponseStatus(event, 401)
  return { title }
})
