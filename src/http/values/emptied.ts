import { refusal } from '../errors/refusal.js'

/** A form cannot hold `null` or an empty list, so a server would answer 200 and keep the old value. */
export const refuseToClear = (method: string | undefined, name: string | undefined): void => {
  if (name && (method === 'PUT' || method === 'PATCH')) {
    throw refusal(name, 'cleared by a form (use a call with JSON)')
  }
}
