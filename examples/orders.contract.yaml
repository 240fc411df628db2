# One row for each line of a web-shop order, as the warehouse receives it every night.
schema:
  title: Order line
  description: One product on one order.
  type: object
  required: [order_id, line, status, sku, quantity, unit_price, ordered_at, customer]
  x-primary-key: [order_id, line]
  properties:
    order_id:
      type: integer
      description: The number on the customer's receipt.
      minimum: 1
      coercion: coerce_to_integer
    line:
      type: integer
      description: The position within the order, from 1.
      minimum: 1
      coercion: coerce_to_integer
    status:
      type: string
      enum: [new, paid, shipped, cancelled]
      coercion: coerce_to_lowercase
    sku:
      type: string
      description: The product's stock code.
      pattern: ^[A-Z]{3}-[0-9]{5}$
      examples: [KLM-00420]
    quantity:
      type: integer
      minimum: 1
      maximum: 500 # Larger orders go through the wholesale desk.
      coercion: coerce_to_integer
    unit_price:
      type: number
      description: In euros, with VAT.
      coercion: coerce_to_float
      validations:
        is_positive: { threshold: 0 }
    gift:
      type: boolean
      default: false
      coercion: coerce_to_boolean
    ordered_at:
      type: string
      format: date-time
      coercion: coerce_to_datetime
    shipped_at:
      type: [string, "null"]
      format: date-time
    customer:
      type: object
      required: [email, country]
      properties:
        email:
          type: string
          format: email
          x-classification: pii
        country:
          type: string
          description: Where the parcel goes, as a two-letter ISO code.
          pattern: ^[A-Z]{2}$
          examples: [NL]
          coercion: coerce_to_uppercase
  x-checks:
    - rule: shipped_at >= ordered_at
      field: shipped_at
      message: An order ships after it is placed.
metadata:
  version: 1.0.0
  description: Web-shop order lines, with prices, a key and a check across two dates.
  tags: [sales]
ownership:
  owner: sales-analytics
  contact: sales-analytics@example.com
governance_rules:
  data_retention: { days: 2555 }
samples:
  - name: A spreadsheet row, all text
    valid: true
    data:
      order_id: "1042"
      line: "1"
      status: Paid
      sku: KLM-00420
      quantity: "12"
      unit_price: "19.90"
      ordered_at: 2025-03-04 09:30
      customer: { email: buyer@example.com, country: nl }
  - name: Shipped before it was ordered
    valid: false
    data:
      order_id: 1043
      line: 1
      status: shipped
      sku: ABC-00017
      quantity: 2
      unit_price: 4.5
      ordered_at: 2025-03-04T09:30:00Z
      shipped_at: 2025-03-01T16:00:00Z
      customer: { email: buyer@example.com, country: DE }
