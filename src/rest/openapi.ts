type Method = 'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch' | 'trace'
type JSONMedia = `${string}json${string}`
type SuccessKey<TKey> = TKey extends string | number
  ? `${TKey}` extends `2${string}`
    ? TKey
    : never
  : never

// openapi-typescript 7 lists the methods that a path lacks, as `put?: never`.
type RoutesOf<TPath, TItem, TMethod = keyof TItem & Method> = TMethod extends keyof TItem & string
  ? undefined extends TItem[TMethod]
    ? never
    : `${Uppercase<TMethod>} ${TPath & string}`
  : never

/** A response's JSON body where it has one, else its other bodies, else `undefined`. */
type ResponseBody<TResponse> = TResponse extends { content: infer TContent }
  ? [TContent] extends [never]
    ? undefined
    : [keyof TContent] extends [never]
      ? undefined
      : [keyof TContent & JSONMedia] extends [never]
        ? TContent[keyof TContent]
        : TContent[keyof TContent & JSONMedia]
  : undefined

// A binary field is generated as `string`.
type WithFiles<TValue> = TValue extends string
  ? string extends TValue
    ? string | Blob
    : TValue
  : { [TKey in keyof TValue]: WithFiles<TValue[TKey]> }

type RequestBody<TContent> = {
  [TMedia in keyof TContent]: TMedia extends JSONMedia
    ? TContent[TMedia]
    : TMedia extends `multipart/form-data${string}`
      ? WithFiles<TContent[TMedia]> | FormData
      : TMedia extends `application/x-www-form-urlencoded${string}`
        ? TContent[TMedia] | URLSearchParams
        : TContent[TMedia] | Blob | ArrayBuffer | ArrayBufferView | ReadableStream
}[keyof TContent]

type BodyField<TOperation> = TOperation extends { requestBody: { content: infer TContent } }
  ? { body: RequestBody<TContent> }
  : TOperation extends { requestBody?: undefined; responses: unknown }
    ? unknown
    : TOperation extends { requestBody?: { content: infer TContent } }
      ? { body?: RequestBody<TContent> }
      : unknown

interface FieldNames {
  path: 'params'
  query: 'query'
  header: 'headers'
}

type ParameterFields<TOperation> = TOperation extends { parameters?: infer TParameters }
  ? { [TPlace in keyof TParameters as FieldNames[TPlace & keyof FieldNames]]: TParameters[TPlace] }
  : unknown

interface ResponseFields<TResponses, TSuccess extends keyof TResponses> {
  response: [TSuccess] extends [never] ? unknown : ResponseBody<TResponses[TSuccess]>
  errors: { [TKey in Exclude<keyof TResponses, TSuccess>]: ResponseBody<TResponses[TKey]> }
}

/** One operation of openapi-typescript's output, as the definition of a route. */
export type OpenAPIRoute<TOperation> = ParameterFields<TOperation> &
  BodyField<TOperation> &
  (TOperation extends { responses: infer TResponses }
    ? ResponseFields<TResponses, SuccessKey<keyof TResponses>>
    : unknown)

/**
 * Turns the `paths` type that openapi-typescript generates into routes for `createRestFetcher`.
 * An operation is only worked out when a call names its route.
 *
 * @example
 * const github = createRestFetcher<FromOpenAPI<paths>>({ base: 'https://api.github.com' })
 */
export type FromOpenAPI<TPaths> = {
  [
    TRoute in {
      [TPath in keyof TPaths]: RoutesOf<TPath, TPaths[TPath]>
    }[keyof TPaths] &
      string
  ]: TRoute extends `${infer TMethod} ${infer TPath extends keyof TPaths & string}`
    ? OpenAPIRoute<TPaths[TPath][Lowercase<TMethod> & keyof TPaths[TPath]]>
    : never
}
