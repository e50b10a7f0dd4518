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
        using var catalog = new Scratch();
        foreach ((string path, byte[] bytes) in UnbundledPopulation.Files.ByPath)
        {
            catalog.Write(path, bytes);
        }

        var unbundled = new Build(
            Repository.Root, Workload.Of(UnbundledPopulation.Bills(run.Accounts), UnbundledPopulation.Catalog, years: 0),
            $"--Catalog:Source={catalog.Folder}");
        foreach ((string transport, Batch batch) in new (string, Batch)[] { ("NDJSON", NdjsonAsync), ("gRPC", GrpcAsync) })
        {
            // Processes of their own, so that the peak memory is the batches'.
            using Contenders services = await Contenders.StartAsync([.. run.Builds, unbundled]);
            await services.TakeTurnsAsync(run, warmUps: 1, TrialOf(batch, transport, run.BatchItems / 20));
            Trial trial = TrialOf(batch, transport, run.BatchItems);
            Rounds[] rounds = (await services.TakeTurnsAsync(run, warmUps: 0, trial))[0];
            run.Add(rounds[0].ToResult(trial.Name, rounds.Length > 2 ? rounds[1] : null));

            // The last build before the unbundled one is the other build, or without one, this.
            double timeForEachLine = rounds[^2].Times(rounds[^1]) * run.Work.LinesInBill / unbundled.Work.LinesInBill;
            run.Add(rounds[^1].ToResult($"{trial.Name}, unbundled", null) with
            {
                Remark = $"{unbundled.Work.LinesInBill:0.0} lines a bill for {run.Work.LinesInBill:0.0}; each takes "
                    + $"{timeForEachLine:0.00} times as long as {(rounds.Length > 2 ? "the other build's" : "a plain bill's")}",
            });
        }
    }

    private static Trial TrialOf(Batch batch, string transport, int items) =>
        new($"Batch of {items:N0}, {transport}", async each =>
    {
        long started = Stopwatch.GetTimestamp();
        int right = await batch(each.Service, each.Work, items).WaitAsync(TimeSpan.FromMinutes(5));
        return (items / Stopwatch.GetElapsedTime(started).TotalSeconds, items - right);
    });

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
            byte[] expected = work.JsonBills[index % work.JsonBills.Length].Answer;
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
                // A result starts with its line number, and ends with its bill as a single call gives it, but for the tag.
                ReadOnlyMemory<byte> result = results.Value(Workload.FirstField);
                ReadOnlySpan<byte> bill = work.GrpcBills[line % work.GrpcBills.Length].Answer.AsSpan(Workload.FrameHeader + 1);
                right += new ProtoInput(result[1..]).Int32() == line + 1 && result.Span.EndsWith(bill) ? 1 : 0;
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
