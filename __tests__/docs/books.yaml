# The document behind the manual's './api.js'.
openapi: 3.0.3
info: { title: Books, version: '1' }
paths:
  /books:
    get:
      responses:
        '200':
          description: ''
          content:
            application/json:
              schema:
                type: object
                required: [results, next]
                properties:
                  results: { type: array, items: { $ref: '#/components/schemas/Book' } }
                  next: { type: string, nullable: true }
  /books/{id}:
    get:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        '200':
          description: ''
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
components:
  schemas:
    Book:
      type: object
      required: [id, title]
      properties: { id: { type: integer, readOnly: true }, title: { type: string } }
