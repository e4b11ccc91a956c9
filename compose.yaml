# Two replicas behind nginx, sharing Redis: http://localhost:8080/energy/
services:
  app:
    build: .
    deploy:
      replicas: 2
    environment: &settings
      HOURLY_ENERGY_REDIS: redis://redis:6379/0
      HOURLY_ENERGY_JOBS: celery
      HOURLY_ENERGY_PREFIX: /energy
      HOURLY_ENERGY_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16  # only nginx can reach the app
      HOURLY_ENERGY_UPLOADS: "on"
      HOURLY_ENERGY_UPLOADS_MB: "400"  # kept in Redis, so well under its maxmemory
    volumes:
      - data:/data
    restart: unless-stopped

  jobs:
    build: .
    command: ["nice", "celery", "-A", "hourly_energy.worker", "worker"]
    environment: *settings
    healthcheck:
      disable: true
    volumes:
      - data:/data
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    command: ["redis-server", "--save", "10 1", "--maxmemory", "768mb", "--maxmemory-policy", "volatile-ttl"]
    volumes:
      - redis:/data  # rooms outlast a restart
    restart: unless-stopped

  proxy:
    image: nginx:stable-alpine
    ports:
      - "8080:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      app:
        condition: service_healthy
    restart: unless-stopped

volumes:
  data:
  redis:
