FROM node:24-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:24-slim
WORKDIR /app
COPY --from=build /tmp/kudos-*.tgz /tmp/
RUN npm install --no-audit --ignore-scripts /tmp/kudos-*.tgz && npm cache clean --force && install -d -o node /data
ENV HOST=0.0.0.0 KUDOS_DATA_DIR=/data PATH=/app/node_modules/.bin:$PATH
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD node -e "fetch('http://127.0.0.1:3000/ready').then((r) => process.exit(r.ok ? 0 : 1))"
CMD ["kudos", "start"]
