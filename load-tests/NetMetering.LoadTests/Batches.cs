using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using NetMetering.Serialization.Output;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.LoadTests;

/// <summary>One long batch of itemised bills, timed from its first byte sent to its last one checked.</summary>
internal static class Batches
{
    /// <summary>Sends this many items, and gives how many were answered rightly and in their place.</summary>
    private delegate Task<int> Batch(Service service, Workload work, int items);

    public static async Task MeasureAsync(Run run)
    {
        foreach ((string name, Batch batch) in new (string, Batch)[] { ("NDJSON", NdjsonAsync), ("gRPC", GrpcAsync) })
        {
            // A process of its own, so that the peak memory is the batches'. Short ones warm it up.
            using Service service = await Service.StartAsync();
            foreach (int items in (int[])[run.BatchItems / 10, run.BatchItems])
            {
                int rounds = items < run.BatchItems ? 5 * run.Rounds : run.Rounds, errors = 0;
                List<double> rates = [];
                while (rates.Count < rounds)
                {
                    run.Show($"Batch of {items:N0}, {name}: round {rates.Count + 1} of {rounds}");
                    long started = Stopwatch.GetTimestamp();
                    errors += items - await batch(service, run.Work, items).WaitAsync(TimeSpan.FromMinutes(5));
                    rates.Add(items / Stopwatch.GetElapsedTime(started).TotalSeconds);
                }

                double rate = rates.TakeLast(run.Rounds).Order().ElementAt(run.Rounds / 2);
                run.Add(new Result($"Batch of {items:N0}, {name}", rate, errors)
                {
                    PeakBytes = service.Process.PeakBytes,
                    Remark = run.Results.Find(result => result.Scenario == SingleCalls.Bill) is { } single
                        ? $"{rate / single.Rate:0.0} times single REST bills"
                        : "",
                });
            }
        }
    }

    private static async Task<int> NdjsonAsync(Service service, Workload work, int items)
    {
        using var caller = new Caller(service.Rest, isGrpc: false);
        using HttpResponseMessage response =
            await caller.SendAsync(new Uri(service.Rest, "/v1/bills/batch"), new Upload(work.NdjsonParts, items));
        Stream body = await response.Content.ReadAsStreamAsync();
        var answers = new BufferedStream(body, 256 * 1024);
        byte[] line = new byte[work.JsonBills.Max(call => call.Answer.Length) + 1];
        for (int index = 0; index < items; index++)
        {
            byte[] expected = work.JsonBills[index % work.JsonBills.Count].Answer;
            int length = await answers.ReadAtLeastAsync(line.AsMemory(0, expected.Length + 1), expected.Length + 1, false);
            if (line.AsSpan(0, length) is not [.. var text, (byte)'\n'] || !text.SequenceEqual(expected))
            {
                return index;
            }
        }

        return await answers.ReadAsync(line) == 0 && caller.Succeeded(response) ? items : 0;
    }

    private static async Task<int> GrpcAsync(Service service, Workload work, int items)
    {
        using var caller = new Caller(service.Grpc, isGrpc: true);
        using HttpResponseMessage response =
            await caller.SendAsync(new Uri(service.Grpc, Service.Calls + "ComputeBillBatch"), new Upload(work.GrpcParts, items));
        Stream body = await response.Content.ReadAsStreamAsync();
        using var buffer = new PooledBuffer();
        byte[] header = new byte[Workload.FrameHeader];
        int right = 0, line = 0;
        while (await body.ReadAtLeastAsync(header, header.Length, false) == header.Length)
        {
            int length = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1));
            Memory<byte> message = buffer.GetMemory(length)[..length];
            await body.ReadExactlyAsync(message);
            for (var results = new ProtoInput(message); results.Tag() == Workload.FirstField; line++)
            {
                // A result starts with its line number and ends with its bill.
                ReadOnlyMemory<byte> result = results.Value(Workload.FirstField);
                right += new ProtoInput(result[1..]).Int32() == line + 1
                    && result.Span.EndsWith(work.ProtoBills[line % work.ProtoBills.Count].Answer) ? 1 : 0;
            }
        }

        return line == items && caller.Succeeded(response) ? right : 0;
    }

    /// <summary>Goes round the population's parts until it has sent enough items.</summary>
    private sealed class Upload(byte[][] parts, int items) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            for (int part = 0; part < items / Workload.ItemsInPart; part++)
            {
                await stream.WriteAsync(parts[part % parts.Length]);
            }
        }

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
