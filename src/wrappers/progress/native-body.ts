import { hasNativeForms } from '../../http/platform.js'
import { toFileBody, toFormValue } from '../../http/values/files.js'
import { isBlob, isInstance, isIterable } from '../../http/values/inspect.js'

/**
 * React Native's XMLHttpRequest would send Expo's files empty, and any blob in a form. This gives a
 * body whose files it sends by their address, or else refuses.
 */
export const toNativeBody = (
  body: unknown,
  headers: Record<string, string | undefined>,
): unknown => {
  if (!hasNativeForms()) return body
  if (isBlob(body) && !((body as object) instanceof Blob)) return toFileBody(body, headers)
  // Only Expo's forms can be listed.
  if (!isInstance(body, 'FormData') || !isIterable(body)) return body
  const form = new FormData()
  for (const [name, value] of body as Iterable<[string, unknown]>) {
    form.append(name, toFormValue(value, name))
  }
  return form
}
