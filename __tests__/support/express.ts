import express from 'express'

/** A handler for `useServer`, which answers through Express's own response. */
export const byExpress = (answer) => (request, response) =>
  express().use((_, own) => answer(own))(response.req, response)

export const sendStatus = (status) => byExpress((response) => response.sendStatus(status))
