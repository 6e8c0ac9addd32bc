/** Whose a token is, if it is a JWT that says so. Django's simplejwt has `user_id` in place of `sub`. */
export const subjectOf = (token: string | undefined): string | undefined => {
  try {
    const payload = token!.split('.')[1]!.replace(/-/g, '+').replace(/_/g, '/')
    const { user_id: id, sub = id } = JSON.parse(atob(payload))
    return sub?.toString()
  } catch {
    return undefined
  }
}
