# This runs two servers, two workers and Valkey. Put a proxy with TLS in front of ports 4001 and 4002, as in nginx.conf.
# In .env beside this file, set TALKS to the path of the repository of talks, and add the PRESENT_* sign-in settings.
name: present

x-present: &present
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on: [valkey]

x-server: &server
  <<: *present
  env_file: [.env]
  environment:
    PRESENT_REDIS: redis://valkey:6379
    PRESENT_GIT: ${PRESENT_GIT:-main}
  volumes:
    - ${TALKS:?name the repository of talks}:/talks:ro
  networks: [default, queue]
  cap_drop: [ALL]
  mem_limit: 1500m

services:
  server-1:
    <<: *server
    ports: ["127.0.0.1:4001:3999"]

  server-2:
    <<: *server
    ports: ["127.0.0.1:4002:3999"]

  # A worker has neither the talks nor the secrets, and can reach only Valkey and the servers.
  worker:
    <<: *present
    command: [worker, -redis, "redis://valkey:6379", -concurrency, "2"]
    networks: [queue]
    deploy:
      replicas: 2
    cap_drop: [ALL]
    mem_limit: 4g
    # Bubblewrap needs these. Without them the worker falls back to WebAssembly, for JavaScript and TypeScript only.
    security_opt: [seccomp=unconfined, apparmor=unconfined, systempaths=unconfined]

  valkey:
    image: valkey/valkey:8
    command: [valkey-server, --save, "", --maxmemory-policy, noeviction]
    restart: unless-stopped
    networks: [queue]

networks:
  queue:
    internal: true
