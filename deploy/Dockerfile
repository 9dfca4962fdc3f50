# From the root of the checkout: docker build -f deploy/Dockerfile -t swarm .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Swarm.Cli --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY deploy/node.conf /etc/swarm/node.conf
RUN install --directory --owner 1654 --group 1654 /results
# The image's unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /results
EXPOSE 25520
ENTRYPOINT ["/app/swarm"]
CMD ["--help"]
