import { defineEventHandler, setResponseStatus } from 'h3'

export default defineEventHandler((event) => {
  const { visitor, params } = event.context
  if (params.id === '1') return { title: `${visitor} in ${event.headers.get('accept-language')}` }
  setResponseStatus(event, 404)
  return { message: 'No such book' }
})
