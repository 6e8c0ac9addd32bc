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
