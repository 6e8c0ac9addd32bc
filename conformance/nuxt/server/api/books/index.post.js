import { defineEventHandler, readBody, setResponseStatus } from 'h3'

export default defineEventHandler(async (event) => {
  const { title } = await readBody(event)
  setResponseStatus(event, title ? 201 : 422)
  return title ? { title } : { message: 'No title' }
})
