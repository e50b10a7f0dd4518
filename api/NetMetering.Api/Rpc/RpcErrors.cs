using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace NetMetering.Api.Rpc;

/// <summary>A problem as a gRPC status with a google.rpc.BadRequest.</summary>
internal static class RpcErrors
{
    // Most clients drop a call whose trailers pass 8 KiB, and the details grow by a third as base64.
    private const int MaxDetailBytes = 4_400;
    private const int MaxMessageLength = 200;

    public static RpcException Of(Problem problem)
    {
        var details = new BadRequest();
        int size = 0;
        foreach (Fault fault in problem.Errors)
        {
            var violation =
                new BadRequest.Types.FieldViolation { Field = fault.Pointer, Reason = fault.Code, Description = fault.Detail };
            size += 1 + CodedOutputStream.ComputeMessageSize(violation);
            if (size > MaxDetailBytes && details.FieldViolations.Count > 0)
            {
                break;
            }

            details.FieldViolations.Add(violation);
        }

        Fault first = problem.Errors[0];
        string message =
            string.Concat($"{first.Pointer}: {first.Detail}".TrimStart(':', ' ').EnumerateRunes().Take(MaxMessageLength));
        int count = problem.Errors.Count, listed = details.FieldViolations.Count;
        return new Google.Rpc.Status
        {
            Code = (int)CodeOf(problem.Status),
            Message = count == 1 ? message : $"{message} ({count} faults, of which the details list {listed}.)",
            Details = { Any.Pack(details) },
        }.ToRpcException();
    }

    private static Code CodeOf(int httpStatus) => httpStatus switch
    {
        StatusCodes.Status404NotFound => Code.NotFound,
        StatusCodes.Status408RequestTimeout => Code.DeadlineExceeded,
        StatusCodes.Status507InsufficientStorage => Code.ResourceExhausted,
        _ => Code.InvalidArgument,
    };
}
