import { json, reply } from '../support/server'

/**
 * An API with a single-use refresh cookie, for pages on another origin. Its token goes in a cookie
 * or in `authorization`, and it may answer in an envelope. With `body`, the refresh token is no
 * cookie. `before` can hold or replace an answer.
 */
export function signInServer(origin, { cookie, envelope, body: isInBody }) {
  const [tokens, refreshTokens] = [new Map(), new Map()]
  let count = 0
  const server = {
    /** Each request, as `METHOD /path user`. */
    log: [],
    before: {},
    expireTokens: () => tokens.clear(),
    expireSessions: () => [tokens, refreshTokens].forEach((map) => map.clear()),
    handle,
  }

  const succeed = (data) => json(envelope ? { code: 0, data } : data)
  const fail = (code, message) => json({ code, message }, envelope ? 200 : code)
  const issue = (name) => (request, response) => {
    const token = `t${++count}`
    tokens.set(token, name)
    refreshTokens.set(`r${count}`, name)
    if (isInBody) return succeed({ access: token, refresh: `r${count}` })(request, response)
    const cookies = [`refresh=r${count}`, ...(cookie ? [`token=${token}`] : [])]
    response.setHeader(
      'set-cookie',
      cookies.map((pair) => `${pair}; Path=/; HttpOnly`),
    )
    succeed(cookie ? 'no token' : token)(request, response)
  }

  function answerTo(route, { method, headers, body }, cookies, user) {
    if (cookie && method !== 'GET' && headers['x-csrf-token'] !== 'a=') return fail(403, 'No CSRF')
    if (route === 'POST /sign-in') {
      const { name, password } = JSON.parse(body)
      return password === 'right' ? issue(name) : fail(401, 'Wrong password')
    }
    if (/ \/(session|sign-out)$/.test(route)) {
      const { refresh } = isInBody ? JSON.parse(body) : cookies
      const name = refreshTokens.get(refresh)
      refreshTokens.delete(refresh)
      if (method === 'DELETE' || route === 'POST /sign-out') return reply(204)
      return name ? issue(name) : fail(401, 'No session')
    }
    if (/^(GET \/feed|POST \/cart)/.test(route)) return succeed(user ?? 'a visitor')
    if (!user) return fail(401, 'Expired')
    return route.endsWith(' /broken') ? fail(409, 'No credit') : succeed(user)
  }

  async function handle(request, response) {
    const { method, url, headers } = request
    response.setHeader('access-control-allow-origin', origin)
    response.setHeader('access-control-allow-credentials', 'true')
    response.setHeader('access-control-allow-methods', 'DELETE')
    response.setHeader('access-control-allow-headers', 'authorization, content-type, x-csrf-token')
    response.setHeader('access-control-expose-headers', 'content-disposition')
    response.setHeader('cache-control', 'no-store')
    if (method === 'OPTIONS') return reply(204)(request, response)

    const route = `${method} ${url}`
    const cookies = Object.fromEntries(new URLSearchParams(headers.cookie?.replaceAll('; ', '&')))
    const user = tokens.get(cookie ? cookies.token : headers.authorization?.replace('Bearer ', ''))
    server.log.push(`${route} ${user ?? 'nobody'}`)
    const replacement = await server.before[route]?.()
    ;(replacement ?? answerTo(route, request, cookies, user))(request, response)
  }
  return server
}
