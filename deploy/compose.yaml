# Two replicas and Redis on one machine: docker compose -f deploy/compose.yaml up --build
x-replica: &replica
  build: ..
  environment:
    Catalog__Source: /catalog
    ConnectionStrings__Redis: redis:6379
    # The ports are published on loopback only. Replace this with API keys before you publish them further.
    Access__Anonymous: all
    # A Docker volume has no size of its own, so these bound what each replica writes to it.
    Capacity__Billing__SpoolMegabytes: "4096"
    Capacity__Public__SpoolMegabytes: "1024"
    Batch__MaxSpoolMegabytes: "4000"
  volumes:
    - ../api/catalog:/catalog:ro
    # Batches are spooled here. It is a volume, since a tmpfs would count against memory.
    - /tmp
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 35s
  restart: unless-stopped
  depends_on: [redis]

services:
  replica-1:
    <<: *replica
    ports: ["127.0.0.1:5080:5080", "127.0.0.1:5081:5081"]

  replica-2:
    <<: *replica
    ports: ["127.0.0.1:5082:5080", "127.0.0.1:5083:5081"]

  redis:
    image: redis:7-alpine
    # The replicas fill an empty Redis again, so it keeps nothing on disk.
    command: [redis-server, --save, "", --appendonly, "no"]
    user: redis
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
