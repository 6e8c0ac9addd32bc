/**
 * Makes a response that we built, and its clones, pass for the original in all but the body: the
 * constructor has no way to set `url`, `redirected` or a status of 999.
 * `onReadError` handles what `text()` and its like reject with.
 */
export const disguise = (
  response: Response,
  original: Partial<Response>,
  onReadError?: (error: unknown) => never,
): Response => {
  for (const key in response) {
    const member = response[key as 'text']
    if (member?.call) {
      response[key as 'text'] = () =>
        key === 'clone'
          ? (disguise(member.call(response) as never, original, onReadError) as never)
          : member.call(response).catch(onReadError)
    } else if (!/body/.test(key)) {
      Object.defineProperty(response, key, { value: original[key as keyof Response] })
    }
  }
  return response
}
