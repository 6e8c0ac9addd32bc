/** What the API answers. It echoes the request, so that each result proves what was sent. */
export const answerTo = (path, key) => JSON.stringify({ path, key, name: 'Ada', roles: ['admin'] })

export function checkAnswer(answer, id) {
  if (answer.path !== `/users/${id}?page=2` || answer.key !== 'k') {
    throw new Error(`wrong answer for ${id}: ${JSON.stringify(answer)}`)
  }
}
