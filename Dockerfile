# The published files are portable, so the build stage runs natively whatever platform the image is for.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src
# .dockerignore admits only what the service is built from, which includes proto/.
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages \
    dotnet publish api/NetMetering.Api --configuration Release --output out -p:RestoreLockedMode=true -p:UseAppHost=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /src/out/ ./

# Callers from outside the container are still refused until Access__Keys or Access__Anonymous is set.
ENV Kestrel__Endpoints__Rest__Url=http://*:5080 \
    Kestrel__Endpoints__Grpc__Url=http://*:5081 \
    ASPNETCORE_HTTP_PORTS=""
EXPOSE 5080 5081

# The base image's "app" user, by number so that Kubernetes can tell that it is not root. It writes only to /tmp.
USER 1654
ENTRYPOINT ["dotnet", "NetMetering.Api.dll"]
