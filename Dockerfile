FROM golang:1.26-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
# docker build --build-arg VERSION=v1.0.0 gives the program its version.
ARG VERSION
RUN CGO_ENABLED=0 go build -trimpath -ldflags="-s -X main.release=$VERSION" -o /dottrina ./cmd/dottrina

# Alpine brings the certificate authorities, and wget for the health check.
FROM alpine:3.22
RUN addgroup -S -g 10001 dottrina && adduser -S -H -u 10001 -G dottrina dottrina \
 && install -d -o dottrina -g dottrina -m 0750 /data \
 && install -d /etc/dottrina
COPY --from=build /dottrina /usr/local/bin/dottrina
USER 10001:10001
ENV DOTTRINA_DATA=/data
# A dottrina.toml mounted in this folder is read by every command.
WORKDIR /etc/dottrina
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=1m CMD ["wget", "-q", "-Y", "off", "-O", "/dev/null", "http://127.0.0.1:8080/healthz"]
ENTRYPOINT ["dottrina"]
CMD ["serve", "--listen", ":8080"]
