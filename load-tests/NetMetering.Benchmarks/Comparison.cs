using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime;
using BenchmarkDotNet.Attributes;

namespace NetMetering.Benchmarks;

/// <summary>
/// Runs each benchmark that both builds have, in short alternating turns. A busy moment then falls on both, and the median
/// of the turns' ratios holds from run to run even where the times do not.
/// </summary>
internal static class Comparison
{
    private const int WarmUpTurns = 50;
    private const int FewMethods = 2;
    private const int Turns = 101;

    private static readonly TimeSpan TurnLength = TimeSpan.FromMilliseconds(10);

    /// <summary>With <paramref name="names"/>, only the benchmarks whose names contain one of them run.</summary>
    public static void Run(string checkout, string[] names)
    {
        Assembly other = OtherBuild.BenchmarksIn(checkout);
        Console.WriteLine("| benchmark | this build, µs | the other, µs | times as fast | this build, KB | the other, KB |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (MethodInfo method in typeof(Comparison).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()))
        {
            Type type = method.DeclaringType!;
            bool isChosen = names is [] || names.Any($"{type.Name}.{method.Name}.".Contains);
            if (isChosen && method.GetCustomAttribute<BenchmarkAttribute>() is { } benchmark
                && other.GetType(type.FullName!)?.GetMethod(method.Name) is { } theirs)
            {
                PropertyInfo? parameter = type.GetProperties().SingleOrDefault(Has<ParamsAttribute>);
                foreach (object? value in parameter?.GetCustomAttribute<ParamsAttribute>()!.Values ?? [null])
                {
                    Compare($"{method.Name} {value}".Trim(), benchmark.OperationsPerInvoke,
                        Prepare(method, parameter?.Name, value), Prepare(theirs, parameter?.Name, value));
                }
            }
        }
    }

    // By name, as the other build's attributes are of its own copy of the library.
    private static bool Has<T>(MemberInfo member) =>
        member.CustomAttributes.Any(attribute => attribute.AttributeType.Name == typeof(T).Name);

    private static Action Prepare(MethodInfo method, string? parameter, object? value)
    {
        Type type = method.DeclaringType!;
        object instance = Activator.CreateInstance(type)!;
        type.GetProperty(parameter ?? "")?.SetValue(instance, value);
        type.GetMethods().SingleOrDefault(Has<GlobalSetupAttribute>)?.Invoke(instance, null);
        return Expression.Lambda<Action>(Expression.Call(Expression.Constant(instance), method)).Compile();
    }

    private static void Compare(string name, int operations, Action ours, Action theirs)
    {
        (Cost Ours, Cost Theirs)[] Take(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => (Turn(ours, operations), Turn(theirs, operations)))];

        // The runtime compiles hot code again in steps, so the warm-up lasts until it has stopped.
        for (long compiled = -1; JitInfo.GetCompiledMethodCount() - compiled > FewMethods;)
        {
            compiled = JitInfo.GetCompiledMethodCount();
            Take(WarmUpTurns);
        }

        (Cost Ours, Cost Theirs)[] turns = Take(Turns);
        double Median(Func<(Cost Ours, Cost Theirs), double> of) => turns.Select(of).Order().ElementAt(Turns / 2);
        Console.WriteLine(
            $"| {name} | {Median(turn => turn.Ours.Microseconds):N1} | {Median(turn => turn.Theirs.Microseconds):N1} "
            + $"| {Median(turn => turn.Theirs.Microseconds / turn.Ours.Microseconds):N2} "
            + $"| {Median(turn => turn.Ours.Kilobytes):N1} | {Median(turn => turn.Theirs.Kilobytes):N1} |");
    }

    private static Cost Turn(Action work, int operations)
    {
        long started = Stopwatch.GetTimestamp(), allocated = GC.GetAllocatedBytesForCurrentThread(), done = 0;
        for (; Stopwatch.GetElapsedTime(started) < TurnLength; done += operations)
        {
            work();
        }

        return new Cost(
            Stopwatch.GetElapsedTime(started).TotalMicroseconds / done,
            (GC.GetAllocatedBytesForCurrentThread() - allocated) / 1000.0 / done);
    }

    private readonly record struct Cost(double Microseconds, double Kilobytes);
}
