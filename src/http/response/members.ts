// A response's members are defined, and never assigned, as Hono's class makes its methods read-only.

/** Gives a response members of its own, in place of those of its class. */
export const defineMembers = <TMembers extends object>(
  response: Response,
  members: TMembers,
): Response & TMembers =>
  Object.defineProperties(response, Object.getOwnPropertyDescriptors(members)) as Response &
    TMembers

/** The same for `clone`, unless the fetch has locked its own in place, as Tauri's does. */
export const replaceClone = (response: Response, value: () => Response): boolean =>
  Reflect.defineProperty(response, 'clone', { value, writable: true, configurable: true })
