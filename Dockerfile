# Debian rather than Alpine: the embedded database's file lock needs glibc.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm run build
# Only the run-time dependencies, at the versions in the lockfile.
RUN npm ci --ignore-scripts --omit=dev --workspaces=false

FROM node:22-bookworm-slim
WORKDIR /opt/covenant
COPY --from=build /source/package.json /source/LICENSE ./
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/drizzle drizzle
COPY --from=build /source/dist dist
RUN ln -s /opt/covenant/dist/cli.js /usr/local/bin/covenant && install -d -o node -g node -m 700 /data
USER node
ENV NODE_ENV=production COVENANT_HOST=0.0.0.0 COVENANT_PORT=3000 COVENANT_DATA=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.COVENANT_PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["covenant"]
CMD ["serve"]
