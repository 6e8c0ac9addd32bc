/** A content type without its parameters, in lower case. */
export const essenceOf = (contentType?: string | null): string | undefined =>
  contentType?.split(';')[0]?.trim().toLowerCase()

export const json = 'application/json'
export const urlencoded = 'application/x-www-form-urlencoded'
export const multipart = 'multipart/form-data'

/** Whether a type holds one JSON value. Those for a value on each line do not. */
export const isJSONType = (contentType?: string | null): boolean => {
  const essence = essenceOf(contentType) ?? ''
  return essence.includes('json') && !/ndjson|jsonl|json-seq/.test(essence)
}

/** The response type that reads a body of this content type. */
export const responseTypeFor = (contentType?: string | null): 'json' | 'text' | 'blob' =>
  isJSONType(contentType) ? 'json' : essenceOf(contentType)?.startsWith('text/') ? 'text' : 'blob'
