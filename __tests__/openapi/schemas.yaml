# schemas.client.ts says what type each of these must have.
openapi: 3.2.0
info: { title: Every kind of schema, version: '1' }
paths:
  /accounts/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
    put:
      parameters:
        - { name: X-Tenant, in: header, required: true, schema: &text { type: string } }
        - { name: Authorization, in: header, required: true, schema: *text }
        - { name: session, in: cookie, required: true, schema: *text }
      requestBody:
        required: true
        content: &team { application/json: { $ref: '#/components/mediaTypes/Team' } }
      responses:
        '200': { content: *team }
        '404': { content: { application/problem+json: { schema: { const: gone } } } }
        5XX: { content: { text/html: {} } }
  /search:
    query:
      requestBody: { required: true, content: { application/json: { schema: *text } } }
      responses: &none { '204': {} }
    additionalOperations:
      PURGE:
        parameters: [{ name: all, in: querystring, content: { application/json: {} } }]
        responses: *none
  /uploads:
    post:
      requestBody:
        required: true
        content: { multipart/form-data: { schema: { $ref: '#/components/schemas/Upload' } } }
      responses:
        '200':
          content: { application/json: { schema: { $ref: '#/components/schemas/Upload' } } }
  "/a'\"`${b}\\\n*/":
    get:
      summary: '*/ throw 1 /*'
      deprecated: true
      responses:
        '200': { content: { image/png: {} } }
components:
  mediaTypes:
    Team: { schema: { $ref: '#/components/schemas/Team' } }
  schemas:
    Point: &point { type: object, required: [x], properties: { x: &number { type: number } } }
    SamePoint: *point
    Anything: true
    Values:
      type: object
      required:
        [orNull, referredOrNull, partOrNull, types, listed, one, wrong, bare, closed, negated]
      properties:
        orNull: { type: string, nullable: true }
        referredOrNull: { $ref: '#/components/schemas/Point', nullable: true }
        partOrNull: { allOf: [{ $ref: '#/components/schemas/Point' }, { nullable: true }] }
        types: { type: [integer, boolean, 'null'] }
        listed: { enum: [a, -1, true, null] }
        one: { type: string, const: a }
        wrong: { type: string, enum: [1.0, a] }
        bare: { type: object }
        closed: { type: object, additionalProperties: false }
        negated: { not: *text }
        defaulted: { type: integer, default: 1 }
    Pair: { type: array, prefixItems: [*text, *number], minItems: 2, items: false }
    Row:
      { type: array, prefixItems: [*text, { type: [string, 'null'] }], minItems: 1, items: *number }
    Counts: { type: object, additionalProperties: *number }
    Totals: { properties: { unit: *text }, additionalProperties: *number }
    Patterned: { type: object, patternProperties: { '^a': *number } }
    Json:
      anyOf:
        - *text
        - { type: array, items: { $ref: '#/components/schemas/Json' } }
        - { type: object, additionalProperties: { $ref: '#/components/schemas/Json' } }
    Loop: { oneOf: [{ $ref: '#/components/schemas/Loop' }, *text] }
    Elsewhere:
      required: [field, tree, anchored]
      properties:
        field: { $ref: '#/components/schemas/Point/properties/x' }
        tree: { $ref: '#/components/schemas/Elsewhere/$defs/tree' }
        anchored: { $ref: '#flag' }
      $defs:
        flag: { $anchor: flag, type: boolean }
        tree:
          properties:
            size: *number
            left: { $ref: '#/components/schemas/Elsewhere/$defs/tree' }

    Named: { type: object, properties: { name: *text, code: *text } }
    NeedsName: { type: object, required: [name] }
    Empty: { type: object, additionalProperties: false }
    RequiredInline: { allOf: [{ $ref: '#/components/schemas/Named' }, { required: [name] }] }
    RequiredByName:
      allOf: [{ $ref: '#/components/schemas/NeedsName' }, { $ref: '#/components/schemas/Named' }]
    OnEmpty: { allOf: [{ $ref: '#/components/schemas/Empty' }], properties: { a: *text } }
    EitherField:
      type: object
      properties: { a: *text, b: *number }
      oneOf: [{ required: [a] }, { required: [b] }]

    Stamped:
      type: object
      required: [id]
      properties: { id: { type: integer, readOnly: true } }
    Account:
      allOf:
        - $ref: '#/components/schemas/Stamped'
        - required: [id, password]
          properties: { password: { type: string, writeOnly: true } }
    Team:
      required: [members]
      properties: { members: { type: array, items: { $ref: '#/components/schemas/Account' } } }
    Coded:
      allOf: [{ $ref: '#/components/schemas/Named' }, { properties: { code: { readOnly: true } } }]
    Chain:
      properties:
        id: *number
        next:
          allOf:
            [{ $ref: '#/components/schemas/Chain' }, { properties: { id: { readOnly: true } } }]
    Bytes: { type: string, format: binary }
    Upload:
      required: [file, note]
      properties:
        file: { $ref: '#/components/schemas/Bytes' }
        pages: { type: array, items: { type: string, contentMediaType: image/png } }
        note: *text

    # Members that know nothing of their union.
    Circle: { properties: { kind: *text, radius: *number } }
    Square: { required: [kind], properties: { kind: { const: box }, side: *number } }
    Shape:
      oneOf: [{ $ref: '#/components/schemas/Circle' }, { $ref: '#/components/schemas/Square' }]
      discriminator: { propertyName: kind }
    Figure:
      oneOf: [{ $ref: '#/components/schemas/Square' }, { $ref: '#/components/schemas/Circle' }]
      discriminator: { propertyName: kind, defaultMapping: Circle }
    Mail: { properties: { via: &via { enum: [mail, post, phone] }, to: *text } }
    Phone: { properties: { via: *via, number: *number } }
    Contact:
      anyOf:
        - $ref: '#/components/schemas/Mail'
        - $ref: '#/components/schemas/Phone'
        - { type: array, items: *text }
      discriminator:
        propertyName: via
        mapping: { mail: Mail, post: Mail, phone: '#/components/schemas/Phone' }
    # Members that extend the parent which lists them.
    Pet:
      required: [kind, name]
      properties: { kind: *text, name: *text }
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } }
    Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { lives: *number } }] }
    Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { trick: *text } }] }
    OwnedPet: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { owner: *text } }] }
    # A base class with no tag, as ASP.NET writes it.
    Event:
      type: object
      anyOf: [{ $ref: '#/components/schemas/Click' }, { $ref: '#/components/schemas/Point' }]
      discriminator: { propertyName: $type, mapping: { click: Click } }
    Click: { properties: { $type: { enum: [click] } } }
    Tagged: { type: object, required: [$type], anyOf: [{ $ref: '#/components/schemas/Click' }] }
    # Schemas that extend a member, and are none.
    Fruit:
      required: [kind]
      properties: { kind: { enum: [fig] } }
      discriminator: { propertyName: kind, mapping: { fig: Fig } }
    Fig: { allOf: [{ $ref: '#/components/schemas/Fruit' }], properties: { seeds: *number } }
    SoldFig: { allOf: [{ $ref: '#/components/schemas/Fig' }], properties: { price: *number } }
    CarOrNull: { allOf: [{ $ref: '#/components/schemas/Car' }], nullable: true }
    # Members that only extend their parent.
    Vehicle:
      required: [type]
      properties: { type: *text, id: { type: integer, readOnly: true } }
      discriminator: { propertyName: type }
    Car: { allOf: [{ $ref: '#/components/schemas/Vehicle' }], properties: { doors: *number } }
    Taxi: { allOf: [{ $ref: '#/components/schemas/Car' }], properties: { fare: *number } }
    Bike: { allOf: [{ $ref: '#/components/schemas/Vehicle' }], properties: { type: { enum: [b] } } }

    Blob: { const: blob }
    Record: { const: record }
    Routes: { const: routes }
    class: { const: class }
    2fa-way: { const: 2fa }
    a-b: { const: dash }
    a.b: { const: dot }
    AB: { const: plain }
    TeamInput: { const: taken }
    Text:
      description: "*/ export const a = 1 /*\u2028\r\n@internal\n@ts-expect-error"
      required: ["'\"`${a}\\\n\u2028", __proto__]
      properties:
        "'\"`${a}\\\n\u2028": { description: '@ts-expect-error', enum: ["'\"`${a}\\\n\u2029*/"] }
        __proto__: *number
        old: { type: string, description: Use another., deprecated: true }
