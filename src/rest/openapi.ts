type Method = 'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch' | 'trace'
type JSONMedia<TMedia> = Exclude<
  TMedia & `${string}json${string}`,
  `${string}${'ndjson' | 'jsonl' | 'json-seq'}${string}`
>
type KeysLike<TKey, TPattern> = TKey extends string | number
  ? `${TKey}` extends TPattern
    ? TKey
    : never
  : never

type SuccessKey<TKey> = KeysLike<TKey, `2${string}`>

type OnwardKey<TKey> = KeysLike<TKey, '302' | '303' | '3XX'>

/** After these, fetch repeats the request elsewhere, and gets a listed success or a file. */
type MoveKey<TKey> = KeysLike<TKey, '301' | '307' | '308'>

type RedirectKey<TKey> = OnwardKey<TKey> | MoveKey<TKey>

// openapi-typescript 7 lists the methods that a path lacks, as `put?: never`.
type IfListed<TOperation, TName> = undefined extends TOperation ? never : TName

// Spelt out, as the compiler then reuses its answer for each method that a path lacks.
type MethodsOf<TItem extends Partial<Record<Method, unknown>>> =
  | IfListed<TItem['get'], 'GET'>
  | IfListed<TItem['put'], 'PUT'>
  | IfListed<TItem['post'], 'POST'>
  | IfListed<TItem['delete'], 'DELETE'>
  | IfListed<TItem['options'], 'OPTIONS'>
  | IfListed<TItem['head'], 'HEAD'>
  | IfListed<TItem['patch'], 'PATCH'>
  | IfListed<TItem['trace'], 'TRACE'>

type Opaque = string | number | boolean | bigint | null | undefined | Date | Blob

/**
 * A type of `--read-write-markers` as one side sees it: without the fields that are marked for the
 * `TOther` side, and with the marker taken off the rest.
 */
export type Unmarked<TValue, TOther extends '$read' | '$write'> =
  // An `allOf` whose parts conflict would pass for a marker, and give `unknown`.
  TValue extends never
    ? never
    : TValue extends { $read: infer TInner } | { $write: infer TInner }
      ? Unmarked<TInner, TOther>
      : TValue extends Opaque
        ? TValue
        : TValue extends readonly unknown[]
          ? { [TIndex in keyof TValue]: Unmarked<TValue[TIndex], TOther> }
          : TValue extends object
            ? {
                [
                  TKey in keyof TValue as true extends IsMarked<TValue[TKey], TOther> ? never : TKey
                ]: Unmarked<TValue[TKey], TOther>
              }
            : TValue

// No `Record`: the compiler compares two of those by their arguments, and so any map would pass.
type IsMarked<TValue, TMarker extends string> = TValue extends { [_ in TMarker]: unknown }
  ? true
  : false

/** What `encode` reads a body that is not JSON as. Any type at all is taken to be JSON. */
type ReadAs<TMedia, TSchema> = TMedia extends '*/*'
  ? TSchema
  : TMedia extends `text/${string}`
    ? string
    : Blob

/** A response's JSON body where it has one, else its other bodies, else `undefined`. */
type ResponseBody<TResponse, TIsSuccess> = TResponse extends { content: infer TContent }
  ? [TContent] extends [never]
    ? undefined
    : [keyof TContent] extends [never]
      ? undefined
      : Unmarked<
          [JSONMedia<keyof TContent>] extends [never]
            ? TIsSuccess extends true
              ? { [TMedia in keyof TContent]: ReadAs<TMedia, TContent[TMedia]> }[keyof TContent]
              : TContent[keyof TContent]
            : TContent[JSONMedia<keyof TContent>],
          '$write'
        >
  : undefined

// A binary field is generated as `string`.
type WithFiles<TValue> = TValue extends string
  ? string extends TValue
    ? string | Blob
    : TValue
  : TValue extends object
    ? { [TKey in keyof TValue]: WithFiles<TValue[TKey]> }
    : TValue

type BodyAs<TMedia, TSchema> = [JSONMedia<TMedia>] extends [never]
  ? TMedia extends `multipart/form-data${string}`
    ? WithFiles<TSchema> | FormData
    : TMedia extends `application/x-www-form-urlencoded${string}`
      ? TSchema | URLSearchParams
      : // Nothing here writes XML and its like, so text is accepted whatever the schema.
        TSchema | string | Blob | ArrayBuffer | ArrayBufferView | ReadableStream
  : TSchema

type JSONPatch = readonly (
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'move' | 'copy'; path: string; from: string }
  | { op: 'remove'; path: string }
)[]

/**
 * Lets a JSON Patch body be a list of operations, though its schema says object, as in Kubernetes.
 * It adds nothing if the operation also takes plain JSON, because a list is then sent as that.
 */
type PatchAs<TMedia, TContent, TSchema> = TMedia extends `application/json-patch+json${string}`
  ? [
      | Extract<TSchema, readonly unknown[]>
      | Extract<keyof TContent, `application/json${'' | `;${string}`}` | `${string}*${string}`>,
    ] extends [never]
    ? JSONPatch
    : never
  : never

type RequestBody<TContent> = {
  [TMedia in keyof TContent]:
    | BodyAs<TMedia, Unmarked<TContent[TMedia], '$read'>>
    | PatchAs<TMedia, TContent, TContent[TMedia]>
}[keyof TContent]

type BodyField<TOperation> = TOperation extends { requestBody: { content: infer TContent } }
  ? { body: RequestBody<TContent> }
  : TOperation extends { requestBody?: undefined; responses: unknown }
    ? unknown
    : TOperation extends { requestBody?: { content: infer TContent } }
      ? { body?: RequestBody<TContent> }
      : unknown

type FieldNames = {
  path: 'params'
  query: 'query'
  header: 'headers'
}

// A parameter is sent even if it borrows the schema of a read-only field.
type Sent<TValues> = { [TName in keyof TValues]: Unmarked<TValues[TName], '$read'> }

type ParameterFields<TOperation> = TOperation extends { parameters?: infer TParameters }
  ? {
      [TPlace in keyof TParameters as FieldNames[TPlace & keyof FieldNames]]: Sent<
        TParameters[TPlace]
      >
    }
  : unknown

type ListedBody<TResponse> = Exclude<ResponseBody<TResponse, true>, undefined>

type OrUnknown<TBody> = [TBody] extends [never] ? unknown : TBody

/** Fetch follows a redirect, so its `content` is the target's. A lone `default` is the success. */
type ResultOf<TResponses, TKey extends keyof TResponses> = [SuccessKey<TKey>] extends [never]
  ? OrUnknown<
      ListedBody<
        TResponses[[RedirectKey<TKey>] extends [never] ? TKey & 'default' : RedirectKey<TKey>]
      >
    >
  : | ResponseBody<TResponses[SuccessKey<TKey>], true>
    | ListedBody<TResponses[OnwardKey<TKey>]>
    | Extract<ListedBody<TResponses[MoveKey<TKey>]>, Blob>

type ResponseFields<TResponses, TSuccess extends keyof TResponses> = {
  response: ResultOf<TResponses, keyof TResponses>
  errors: { [TKey in Exclude<keyof TResponses, TSuccess>]: ResponseBody<TResponses[TKey], false> }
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
      [TPath in keyof TPaths]: TPaths[TPath] extends object
        ? `${MethodsOf<TPaths[TPath]>} ${TPath & string}`
        : never
    }[keyof TPaths] &
      string
  ]: TRoute extends `${infer TMethod} ${infer TPath extends keyof TPaths & string}`
    ? OpenAPIRoute<TPaths[TPath][Lowercase<TMethod> & keyof TPaths[TPath]]>
    : never
}
