# Cold-store thermometers from several makers, each with its own spelling.
schema:
  title: Sensor reading
  description: One measurement in one cold store.
  type: object
  required: [sensor_id, site, measured_at, celsius]
  x-config:
    str_strip_whitespace: true
  properties:
    sensor_id:
      type: string
      format: uuid
      x-aliases: [deviceId]
      coercion: coerce_to_uuid
    site:
      type: string
      description: The depot's three-letter code.
      coercion: coerce_to_lowercase
      validations:
        only_allow:
          allowed_values: [ams, lis, osl]
    measured_at:
      type: string
      format: date-time
      description: Older sensors send Unix time.
      coercion: coerce_to_datetime
    celsius:
      type: number
      minimum: -60 # Beyond these the probe is broken.
      maximum: 60
      x-aliases: [temp]
      coercion: coerce_to_float
      validations:
        less_than_or_equal_to:
          threshold: 8
          severity: warning
          message: Too warm for chilled goods.
    battery_percent:
      type: [integer, "null"]
      description: Empty for sensors on mains power.
      minimum: 0
      maximum: 100
    door_open:
      type: boolean
      default: false
      coercion: coerce_to_boolean
metadata:
  version: 1.0.0
  description: Messy device data, cleaned with aliases, coercions and a warning.
  tags: [logistics]
ownership:
  owner: cold-chain
  contact: cold-chain@example.com
samples:
  - name: An older sensor
    valid: true
    data:
      deviceId: 3F2504E04F8941D39A0C0305E82C3301
      site: " AMS "
      measured_at: 1741080600
      temp: "3.5"
      door_open: "no"
  - name: A broken probe
    valid: false
    data:
      sensor_id: 3f2504e0-4f89-41d3-9a0c-0305e82c3301
      site: osl
      measured_at: 2025-03-04T09:30:00Z
      celsius: -273
