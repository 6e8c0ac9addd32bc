// Values are told apart by their traits: `instanceof` alone fails on polyfills and on other realms.

import { hasNativeForms } from '../platform.js'

type Traits = Partial<Iterable<unknown> & AsyncIterable<unknown> & ReadableStream> | undefined

/** The name of a value's built-in class, such as `'Set'`. For a user's class it is `'Object'`. */
export const tagOf = (value: unknown): string =>
  Object.prototype.toString.call(value).slice('[object '.length, -1)

/**
 * A record may have data under a method's name, such as a key that a user typed. `isStream` and
 * `findLoss` ask by themselves, as a name that varies doubles the time to check a large body.
 */
export const hasMethod = <TName extends string>(
  value: unknown,
  name: TName,
): value is Record<TName, () => unknown> =>
  typeof (value as Record<TName, unknown> | undefined)?.[name] === 'function'

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  !!(value as Traits)?.[Symbol.iterator]

/** Whether there is anything to await. */
export const isPending = <TValue>(
  value: TValue | PromiseLike<TValue>,
): value is PromiseLike<TValue> => !!(value as Partial<PromiseLike<TValue>> | undefined)?.then

/** A web stream, or an async iterable such as a Node stream. */
export const isStream = (value: unknown): boolean =>
  !!(value as Traits)?.[Symbol.asyncIterator] || typeof (value as Traits)?.getReader === 'function'

/** A ref of Vue has fields, but they are its internals. */
export const isRef = (value: object): boolean => '__v_isRef' in value

/** In React Native, a picker gives a file as `{ uri, name, type }`. No server can use that address. */
export const isDeviceFile = ({ uri }: { uri?: unknown }): boolean =>
  typeof uri === 'string' && /^(file|content|ph|assets-library):/.test(uri) && hasNativeForms()

/** The pairs of a record, or of anything that iterates over pairs. */
export const entriesOf = <TValue>(value: unknown): Iterable<[string, TValue]> =>
  isIterable(value)
    ? (value as Iterable<[string, TValue]>)
    : // In V8, this takes a fraction of the time of `Object.entries`.
      Object.keys(value ?? {}).map((key) => [key, (value as Record<string, TValue>)[key]!])

/** The items of an array, or else the value as the one item. */
export const toList = <TItem>(value: TItem | TItem[]): TItem[] => ([] as TItem[]).concat(value)

type ClassName =
  | 'ArrayBuffer'
  | 'Blob'
  | 'Boolean'
  | 'File'
  | 'FileList'
  | 'FormData'
  | 'Map'
  | 'Number'
  | 'String'
  | 'URLSearchParams'

/** The tag finds an instance from another realm, and the class one of React Native's, untagged. */
export const isInstance = (value: unknown, ...names: ClassName[]): boolean =>
  names.some(
    (name) => tagOf(value) === name || (globalThis[name] && value instanceof globalThis[name]),
  )

/** A development build tags Expo's files as `'File'` too, but each of Expo's objects is an event emitter. */
const isStandardBlob = (value: object): boolean =>
  isInstance(value, 'Blob', 'File') && !('addListener' in value)

/**
 * A `File` of expo-file-system is no `Blob`, but has its methods and an address. A blob of expo-blob
 * has no address. The `toJSON` of both shows none of their bytes.
 */
export const isExpoFile = (value: unknown): boolean =>
  hasMethod(value, 'arrayBuffer') &&
  hasMethod(value, 'bytes') &&
  !isStandardBlob(value) &&
  ('uri' in value || ('toJSON' in value && 'slice' in value))

export const isBlob = (value: unknown): value is Blob =>
  isInstance(value, 'Blob', 'File') || isExpoFile(value)

export const isBinary = (value: unknown): value is Blob | BufferSource =>
  isBlob(value) || isInstance(value, 'ArrayBuffer') || ArrayBuffer.isView(value)

/** Whether fetch sends a value as it is. */
export const isNativeBody = (value: unknown): value is BodyInit =>
  isInstance(value, 'String', 'URLSearchParams', 'FormData') || isBinary(value)
