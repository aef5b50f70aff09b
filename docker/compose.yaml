# Put the variables in docker/.env, then: docker compose -f docker/compose.yaml up --build
name: chancery

x-chancery: &chancery
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: unless-stopped
  stop_grace_period: 45s
  environment:
    DATABASE_URL: postgres://chancery:${POSTGRES_PASSWORD:?Set it to the output of openssl rand -hex 24}@postgres/chancery
    REDIS_URL: redis://redis
    SMTP_URL: ${SMTP_URL:-}
    CHANCERY_URL: ${CHANCERY_URL:-http://127.0.0.1:3000}
    # A proxy on the host arrives from the bridge's gateway, never from loopback.
    CHANCERY_TRUSTED_PROXIES: ${CHANCERY_TRUSTED_PROXIES:-${CHANCERY_SUBNET:-172.30.83.0/24}}
    CHANCERY_METRICS_TOKEN: ${CHANCERY_METRICS_TOKEN:-}
    CHANCERY_LOG: requests
  # Holds only the .eml files that are written while SMTP_URL is unset.
  volumes: ['mail:/data']
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  server:
    <<: *chancery
    command: [serve, --no-jobs]
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *chancery
    command: [worker, --port, '3000']

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    command: [postgres, -c, random_page_cost=1.1]
    environment:
      POSTGRES_USER: chancery
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, chancery]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    # The outbox in PostgreSQL refills it, so it keeps nothing on disk.
    command: [redis-server, --save, '', --maxmemory-policy, noeviction]

networks:
  default:
    ipam:
      config: [{ subnet: '${CHANCERY_SUBNET:-172.30.83.0/24}' }]

volumes:
  postgres:
  mail:
