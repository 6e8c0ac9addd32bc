// `FormData` gives a type only to a part with a file name, which servers then take for a file. So a
// form that has a typed field is written out here, by the HTML standard's rules.

/** The file name that marks a blob as a field. No real file has it. */
export const fieldMark = '\0'

const withCRLF = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n')

const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`

/** The form itself, or a `Blob` if it has a typed field. Its files are not read until it is sent. */
export const compose = (form: FormData): FormData | Blob => {
  const entries = [...form]
  if (!entries.some(([, value]) => typeof value !== 'string' && value.name === fieldMark))
    return form

  const boundary = `thunkfetch-${crypto.getRandomValues(new Uint32Array(4)).join('')}`
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(withCRLF(name))}`
    if (typeof value === 'string') return `${head}\r\n\r\n${withCRLF(value)}\r\n`
    const fileName = value.name === fieldMark ? '' : `; filename=${quote(value.name)}`
    const type = value.type || 'application/octet-stream'
    return [`${head}${fileName}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n']
  })
  const type = `multipart/form-data; boundary=${boundary}`
  return new Blob([...parts, `--${boundary}--\r\n`], { type })
}
