# Build this from the project's root: docker build -f deploy/Dockerfile -t present .
FROM node:22-trixie-slim AS build
WORKDIR /source
COPY . .
RUN npm ci && npm pack --ignore-scripts --pack-destination /tmp

FROM node:22-trixie-slim
# Add g++ or rustc here for snippets in those languages.
RUN apt-get update \
  && apt-get install -y --no-install-recommends bubblewrap ca-certificates git golang-go python3 \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /tmp/present-*.tgz /tmp/
RUN npm install --global /tmp/present-*.tgz && rm -rf /tmp/present-*.tgz /root/.npm

USER node
ENV PRESENT_HOSTED=true PRESENT_HTTP=:3999 PRESENT_CONTENT=/talks
EXPOSE 3999
ENTRYPOINT ["present"]
