/** A content type without its parameters, in lower case. */
export const essenceOf = (contentType?: string | null): string | undefined =>
  contentType?.split(';')[0]?.trim().toLowerCase()

export const json = 'application/json'
export const urlencoded = 'application/x-www-form-urlencoded'
export const multipart = 'multipart/form-data'
