# From the top of a clone: docker build -f deploy/Dockerfile -t rhabac .
FROM node:24-slim AS build
WORKDIR /src
COPY . .
RUN npm ci --ignore-scripts && npm pack && tar -xzf rhabac-*.tgz && cp package-lock.json package/
WORKDIR /src/package
RUN npm ci --omit=dev --ignore-scripts

FROM node:24-slim
COPY --from=build /src/package /opt/rhabac
RUN ln -s /opt/rhabac/dist/cli/main.js /usr/local/bin/rhabac && install -d -o 1000 -g 1000 -m 700 /var/lib/rhabac
# The image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
ENV RHABAC_DATA=/var/lib/rhabac
ENTRYPOINT ["rhabac"]
CMD ["agent"]
