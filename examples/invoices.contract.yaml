# What suppliers send to accounts payable.
schema:
  title: Invoice
  description: One supplier invoice with its lines.
  type: object
  required: [number, issued_on, due_on, currency, supplier, lines, payment]
  x-primary-key: [number]
  properties:
    number:
      type: string
      description: The supplier's own number. It is text, so leading zeros stay.
      minLength: 1
      maxLength: 20
      coercion: coerce_to_string
    issued_on:
      type: string
      format: date
      coercion: coerce_to_date
    due_on:
      type: string
      format: date
      coercion: coerce_to_date
    currency:
      type: string
      enum: [EUR, GBP, USD]
    supplier:
      $ref: "#/$defs/Party"
    bill_to:
      description: Only where the bill does not go to head office.
      $ref: "#/$defs/Party"
    lines:
      type: array
      minItems: 1
      items:
        $ref: "#/$defs/Line"
    payment:
      description: How the supplier wants to be paid.
      oneOf:
        - $ref: "#/$defs/BankTransfer"
        - $ref: "#/$defs/Card"
  x-checks:
    - rule: due_on >= issued_on
      field: due_on
      message: An invoice cannot be due before it is issued.
  $defs:
    Party:
      type: object
      required: [name, country]
      properties:
        name:
          type: string
          minLength: 1
        country:
          type: string
          pattern: ^[A-Z]{2}$
          examples: [FR]
        vat_id:
          type: string
          maxLength: 14
    Line:
      type: object
      required: [description, quantity, unit_price]
      properties:
        description:
          type: string
          maxLength: 200
        quantity:
          type: integer
          minimum: 1
        unit_price:
          type: number
          minimum: 0
          multipleOf: 0.01 # Whole cents.
    BankTransfer:
      title: Bank transfer
      type: object
      required: [method, iban]
      properties:
        method:
          const: transfer
        iban:
          type: string
          pattern: ^[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}$
          x-classification: confidential
    Card:
      type: object
      required: [method, last4]
      properties:
        method:
          const: card
        last4:
          type: string
          pattern: ^[0-9]{4}$
metadata:
  version: 1.0.0
  description: Supplier invoices, with reusable groups, a list of lines and two ways to pay.
  tags: [finance]
ownership:
  owner: accounts-payable
  contact: payables@example.com
samples:
  - name: Paid by card
    valid: true
    data:
      number: "00318"
      issued_on: 2025-03-04
      due_on: 2025/04/03
      currency: EUR
      supplier: { name: Example Paper Mill, country: FR }
      lines:
        - { description: Copy paper, quantity: 40, unit_price: 4.35 }
      payment: { method: card, last4: "4242" }
  - name: A transfer with no account
    valid: false
    data:
      number: "00319"
      issued_on: 2025-03-04
      due_on: 2025-04-03
      currency: EUR
      supplier: { name: Example Paper Mill, country: FR }
      lines:
        - { description: Envelopes, quantity: 500, unit_price: 0.07 }
      payment: { method: transfer }
