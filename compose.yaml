# Covenant on PostgreSQL. Put POSTGRES_PASSWORD (letters and digits) in a .env file beside this one, then run
# `docker compose up`. The log shows where to make the first account. See docs/server.md.
services:
  covenant:
    build: .
    restart: unless-stopped
    stop_grace_period: 20s
    ports:
      - 127.0.0.1:3000:3000
    environment:
      DATABASE_URL: postgres://covenant:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/covenant
      COVENANT_PUBLIC_URL: ${COVENANT_PUBLIC_URL:-}
      COVENANT_TRUSTED_PROXIES: ${COVENANT_TRUSTED_PROXIES:-}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: covenant
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, covenant]
      interval: 2s
      retries: 30

volumes:
  postgres:
