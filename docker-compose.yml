# Neo4j, and a server for every library in it. See docs/neo4j.md.
services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set it to a password of 8 or more characters}
      NEO4J_server_memory_heap_max__size: 3g
      NEO4J_server_memory_pagecache_size: 1g
      NEO4J_dbms_usage__report_enabled: "false"
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - neo4j-data:/data
    healthcheck:
      test: [CMD-SHELL, 'NEO4J_USERNAME=neo4j NEO4J_PASSWORD="$${NEO4J_AUTH#*/}" cypher-shell "RETURN 1"']
      interval: 15s
      timeout: 15s
      retries: 5
      start_period: 90s

  apigraph:
    build: .
    restart: unless-stopped
    command: [serve, --neo4j, "neo4j://neo4j:7687", --listen, "0.0.0.0:7878"]
    environment:
      NEO4J_USERNAME: neo4j
      NEO4J_PASSWORD: ${NEO4J_PASSWORD:?}
      APIGRAPH_TOKEN: ${APIGRAPH_TOKEN:?set it to the secret that clients must send}
    ports:
      - 127.0.0.1:7878:7878
    volumes:
      - apigraph-cache:/cache
    depends_on:
      neo4j:
        condition: service_healthy

volumes:
  neo4j-data:
  apigraph-cache: # the sentence model and copies of the indexes; it can be thrown away
