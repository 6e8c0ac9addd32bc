// What the manual's blocks take as given.
interface User {
  name: string
}
interface Post {
  title: string
}
interface Problem {
  title: string
}
declare const fetchUser: import('thunkfetch').Fetcher<[id: number], User>
declare const signal: AbortSignal
declare const session: { token: string; locale: string; renew(): Promise<void> }
declare function showSignIn(): void
declare const queryClient: import('@tanstack/query-core').QueryClient
declare function toast(message: string): void
declare module 'cloudflare:workers' {
  export const env: {
    API_KEY: string
    SERVICE: { fetch(input: string | Request, init?: RequestInit): Promise<Response> }
    BUCKET: { put(key: string, value: ReadableStream | null): Promise<unknown> }
  }
  export function waitUntil(promise: Promise<unknown>): void
}
