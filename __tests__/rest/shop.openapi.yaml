openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /items/{item-id}:
    parameters:
      - { name: item-id, in: path, required: true, schema: { type: integer } }
    get:
      parameters:
        - { name: currency, in: query, required: true, schema: { enum: [EUR, USD] } }
        - { name: X-Tenant, in: header, required: true, schema: { type: string } }
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '404':
          { description: '', content: { application/problem+json: { schema: { const: gone } } } }
        4XX: { description: '', content: { application/json: { schema: { const: refused } } } }
        default: { description: '', content: { application/json: { schema: { const: broken } } } }
    patch:
      requestBody:
        required: true
        content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/Item' } } }
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '204': { description: '' }
    delete:
      responses: { '204': { description: '' } }
  /login:
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/Item' } }
      responses: { 2XX: { $ref: '#/components/responses/Item' } }
  /photos:
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { type: object, properties: { file: { type: string, format: binary } } }
      responses: { '204': { description: '' } }
  /featured:
    get:
      responses: { default: { $ref: '#/components/responses/Item' } }
    put:
      responses:
        '204': { description: '' }
        '301':
          &refused {
            description: '',
            content: { application/json: { schema: { const: refused } } },
          }
        '303': { $ref: '#/components/responses/Item' }
        default: *refused
    post:
      responses: { '302': { description: '' }, default: *refused }
    patch:
      responses: { '307': { description: '', content: { application/pdf: {} } }, default: *refused }
components:
  schemas:
    Item: { type: object, required: [name], properties: { name: { type: string } } }
  responses:
    Item:
      description: ''
      content:
        application/json: { schema: { $ref: '#/components/schemas/Item' } }
        text/csv: { schema: { type: string } }
