# The published files are portable, so the build stage runs natively whatever platform the image is for.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src

# Packages first, so that their layer outlives an edit to the code.
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY api/Directory.Build.props api/
COPY contracts/NetMetering.Contracts/*.csproj contracts/NetMetering.Contracts/packages.lock.json contracts/NetMetering.Contracts/
COPY api/NetMetering.Engine/*.csproj api/NetMetering.Engine/packages.lock.json api/NetMetering.Engine/
COPY api/NetMetering.Formats/*.csproj api/NetMetering.Formats/packages.lock.json api/NetMetering.Formats/
COPY api/NetMetering.Api/*.csproj api/NetMetering.Api/packages.lock.json api/NetMetering.Api/
RUN dotnet restore api/NetMetering.Api --locked-mode

COPY contracts/ contracts/
COPY proto/ proto/
COPY api/ api/
RUN dotnet publish api/NetMetering.Api --no-restore --configuration Release --output out -p:UseAppHost=false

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
