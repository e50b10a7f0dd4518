# Sourced by the checks that need the built service. Starts it on free loopback ports, and sets $rest and $grpc.
scratch=$(mktemp -d)
touch "$scratch/log"
Kestrel__Endpoints__Rest__Url=http://127.0.0.1:0 Kestrel__Endpoints__Grpc__Url=http://127.0.0.1:0 \
  dotnet api/NetMetering.Api/bin/Debug/net10.0/NetMetering.Api.dll >"$scratch/log" 2>&1 &
service=$!
trap 'kill "$service" 2>/dev/null; wait "$service" || true; rm -rf "$scratch"' EXIT

addresses=()
for _ in {1..600}; do
  mapfile -t addresses < <(sed -n 's/.*Now listening on: //p' "$scratch/log")
  if ((${#addresses[@]} == 2)) || ! kill -0 "$service" 2>/dev/null; then break; fi
  sleep 0.1
done
((${#addresses[@]} == 2)) || { cat "$scratch/log"; exit 1; }

# Kestrel binds its endpoints in the order of their names.
grpc=${addresses[0]} rest=${addresses[1]}
