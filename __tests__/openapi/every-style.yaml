openapi: 3.0.3
info: { title: Every style and media type, version: '1' }
paths:
  /simple/{list}/{object}/{exploded}:
    get:
      parameters:
        - {
            name: list,
            in: path,
            required: true,
            schema: &list { type: array, items: { type: string } },
          }
        - {
            name: object,
            in: path,
            required: true,
            schema: &point { $ref: '#/components/schemas/Point' },
          }
        - { name: exploded, in: path, required: true, explode: true, schema: *point }
      responses: &echo
        '200': { description: '', content: { application/json: { schema: { type: object } } } }
  /label/{one}/{list}/matrix/{two}/{items}:
    get:
      parameters:
        - { name: one, in: path, required: true, style: label, schema: &text { type: string } }
        - { name: list, in: path, required: true, style: label, explode: true, schema: *list }
        - { name: two, in: path, required: true, style: matrix, schema: *text }
        - { name: items, in: path, required: true, style: matrix, schema: *list }
      responses: *echo
  /query:
    get:
      parameters:
        - { name: repeated, in: query, schema: *list }
        - { name: commas, in: query, explode: false, schema: *list }
        - { name: spaces, in: query, style: spaceDelimited, explode: false, schema: *list }
        - { name: pipes, in: query, style: pipeDelimited, explode: false, schema: *list }
        - { name: point, in: query, schema: *point }
        - { name: deep, in: query, style: deepObject, explode: true, schema: *point }
        - { name: path, in: query, allowReserved: true, schema: *text }
        - { name: id, in: query, schema: { $ref: '#/components/schemas/Book/properties/id' } }
        - { name: filter, in: query, content: { application/json: { schema: *point } } }
      responses: *echo
  /headers:
    get:
      parameters:
        - { name: X-List, in: header, schema: *list }
        - { name: X-Point, in: header, explode: true, schema: *point }
        - { name: X-Filter, in: header, content: { application/json: { schema: *point } } }
      responses: *echo
  /json:
    patch:
      requestBody:
        content:
          application/merge-patch+json:
            schema:
              allOf:
                - *point
                - type: object
                  properties: { shelf: &shelf { $ref: '#/components/schemas/Shelf' } }
      responses:
        '200': { description: '', content: { application/json: { schema: *shelf } } }
        '409':
          description: The parts of this schema conflict.
          content:
            application/json:
              schema:
                allOf:
                  - { required: [kind], properties: { kind: { type: string, enum: [a] } } }
                  - { required: [kind], properties: { kind: { type: string, enum: [b] } } }
        '422':
          description: ''
          content:
            application/json:
              schema: { type: array, items: &book { $ref: '#/components/schemas/Book' } }
    put:
      requestBody: { content: { application/json: { schema: *text } } }
      responses: *echo
  /form:
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties: { name: *text, tags: *list, ids: *list, deep: *point, plain: *point }
            encoding: { ids: { explode: false }, deep: { style: deepObject, explode: true } }
      responses: *echo
  /multipart:
    post:
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                {
                  name: *text,
                  meta: { type: object },
                  tags: *list,
                  point: *point,
                  csv: *text,
                  photo: &file { type: string, format: binary },
                }
            encoding:
              { csv: { contentType: text/csv }, photo: { contentType: 'image/png, image/jpeg' } }
      responses: *echo
  /either:
    post:
      requestBody:
        content:
          application/xml: { schema: *point }
          application/json: { schema: *point }
          multipart/form-data: { schema: { type: object, properties: { photo: *file } } }
          text/plain: { schema: *text }
      responses:
        '200':
          description: ''
          content:
            { application/xml: { schema: *text }, application/json: { schema: { type: object } } }
  /bytes:
    put:
      requestBody: { content: { application/octet-stream: { schema: *file } } }
      responses:
        '200': { description: '', content: { application/pdf: { schema: *file } } }
  /text:
    post:
      requestBody: { content: { text/markdown: { schema: *text } } }
      responses:
        '200': { description: '', content: { text/html: { schema: *text } } }
        '204': { description: '' }
components:
  schemas:
    Point: { type: object, properties: { x: { type: integer }, label: { type: string } } }
    Book:
      type: object
      required: [id, title, meta]
      properties:
        id: { type: integer, readOnly: true }
        title: *text
        code: { type: string, writeOnly: true }
        meta: &bare { type: object }
        sequel: *book
    Shelf:
      type: object
      required: [bare, empty, books, first]
      properties:
        bare: *bare
        bareOrNull: { type: object, nullable: true }
        bareOrText: { oneOf: [*bare, *text] }
        bareList: { type: array, items: *bare }
        bareToRead: { type: object, readOnly: true }
        bareToWrite: { type: object, writeOnly: true }
        empty: { type: object, additionalProperties: false }
        anything: {}
        freeMap: { type: object, additionalProperties: true }
        mapOfBare: { type: object, additionalProperties: *bare }
        mapOfBooks: { type: object, additionalProperties: *book }
        books: { type: array, items: *book }
        rows: { type: array, items: { type: array, items: *book } }
        booksToRead: { type: array, items: *book, readOnly: true }
        dateToRead: { type: string, nullable: true, readOnly: true }
        first: { oneOf: [*book, { type: array, items: *book }, *text] }
        shelves: { type: array, items: *shelf }
        # One part marks a field, and the other names it again.
        narrowed:
          allOf:
            - *book
            - { type: object, required: [id], properties: { id: { type: integer }, code: *text } }
