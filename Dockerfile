# An image that answers from Neo4j or an index file. It has no Go or Maven, so it does not index.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /image/apigraph ./cmd/apigraph && mkdir /empty

FROM scratch
COPY --from=build /image/apigraph /apigraph
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /empty /cache
COPY --from=build --chown=65532:65532 /empty /tmp
USER 65532:65532
ENV APIGRAPH_CACHE=/cache
EXPOSE 7878
ENTRYPOINT ["/apigraph"]
