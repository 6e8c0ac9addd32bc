import { defineEventHandler } from 'h3'

export default defineEventHandler(({ context, headers }) =>
  JSON.stringify(`${context.visitor} in ${headers.get('accept-language')}`),
)
